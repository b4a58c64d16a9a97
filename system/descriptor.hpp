// File descriptors that close themselves, and whole reads and writes on them.
#pragma once

#include <cstddef>
#include <string_view>
#include <utility>

namespace maxqcn {

class Descriptor {
 public:
  /// A negative number, as a failed `open` gives, stands for none.
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  explicit operator bool() const { return number_ >= 0; }
  int number() const { return number_; }

  /// Each is false on failure, and safe between fork and exec. A network disk may report a failed write only
  /// at the close.
  bool close();
  bool write(std::string_view bytes) const;
  /// For sockets: a peer that has gone is a failure, not a SIGPIPE.
  bool send(const void* data, std::size_t size) const;
  bool receive(void* data, std::size_t size) const;

 private:
  int number_;
};

/// Two ends that an `exec` closes. A pipe is read at `near`. Each throws std::system_error.
struct Channel {
  Descriptor near, far;
};
Channel new_pipe();
Channel new_socket_pair();

}  // namespace maxqcn
