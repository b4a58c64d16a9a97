// One reader and one writer for each format. formats/document.hpp is the way in.
#pragma once

#include "formats/document_builder.hpp"
#include "formats/table_layout.hpp"

namespace maxqcn {

void read_gqr(DocumentBuilder& builder);
/// Intersects the constraints on each pair into one, as GQR does.
void merge_pairs(Document& document);
void read_sparq(DocumentBuilder& builder);
/// TimeML, CAT, Anafora and i2b2.
void read_xml(DocumentBuilder& builder, bool dates);
void read_brat(DocumentBuilder& builder);
/// N-Triples too, which is a part of Turtle.
void read_turtle(DocumentBuilder& builder);
void read_link_table(DocumentBuilder& builder, const TableLayout& layout);
void read_json(DocumentBuilder& builder);

Written write_gqr(std::span<const Network> networks);
Written write_sparq(std::span<const Network> networks);
Written write_timeml(std::span<const Network> networks);
Written write_link_table(std::span<const Network> networks, char separator);
Written write_json(std::span<const Network> networks);

/// A base relation's name in SparQ, and in a table, where it must not look like a formula.
std::string sparq_name(const Calculus& calculus, Base base);
std::string table_name(const Calculus& calculus, Base base);

/// `marker calculus: NAME` and a line end, if a reader could not tell the calculus otherwise.
std::string calculus_comment(std::string_view marker, std::span<const Network> networks);

/// What a format has room for.
struct Capacity {
  std::string_view format;
  bool weights = false, repeated_pairs = false, variable_names = false, ids = false, lone_variables = false;
};

/// An empty text, with notes on what the networks have and the format lacks.
Written losses_in(const Capacity& capacity, std::span<const Network> networks);

}  // namespace maxqcn
