// What kind of file this is. Files often have no extension, or a wrong one, so the content tells.
#pragma once

#include "formats/document.hpp"
#include "formats/table_layout.hpp"

namespace maxqcn {

/// Narrows the source to its fenced block, if it is Markdown that has one. Warns if its encoding was a guess.
void prepare_text(Source& source, std::vector<std::string>& warnings);

/// A header is the surest sign of a table, so the search for one is part of this, and `header` gets its
/// result. Throws InputError at a format that is known and not read.
Format recognise_format(const Source& source, std::optional<TableLayout>& header);

/// Each throws InputError, naming the format and the way round, if the sign is of one that is not read.
void refuse_xml_root(const Source& source, std::string_view root, std::string_view where);
void refuse_json_field(const Source& source, std::string_view field, std::string_view where);

}  // namespace maxqcn
