// The system may move fewer bytes than asked, or be interrupted, so every transfer is a loop.
#include "system/descriptor.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <system_error>

namespace maxqcn {
namespace {

// `step` is given the number of bytes moved so far.
template <class Step>
bool transfer(std::size_t size, Step step) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = step(done);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    done += static_cast<std::size_t>(count);
  }
  return true;
}

}  // namespace

bool Descriptor::close() { return number_ >= 0 && ::close(std::exchange(number_, -1)) == 0; }

bool Descriptor::write(std::string_view bytes) const {
  return transfer(bytes.size(), [&](std::size_t done) {
    return ::write(number_, bytes.data() + done, bytes.size() - done);
  });
}

bool Descriptor::send(const void* data, std::size_t size) const {
  return transfer(size, [&](std::size_t done) {
    return ::send(number_, static_cast<const char*>(data) + done, size - done, MSG_NOSIGNAL);
  });
}

bool Descriptor::receive(void* data, std::size_t size) const {
  return transfer(
      size, [&](std::size_t done) { return read(number_, static_cast<char*>(data) + done, size - done); });
}

Channel new_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Channel new_socket_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw std::system_error(errno, std::generic_category(), "socketpair");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

}  // namespace maxqcn
