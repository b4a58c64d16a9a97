// A cache that threads can share.
#pragma once

#include <map>
#include <mutex>

namespace maxqcn {

/// Remembers a pure function's values, for tables that take longer to build than a small network to solve.
template <class Key, class Value>
class Memo {
 public:
  template <class Make>
  const Value& get(const Key& key, Make&& make) {
    const std::lock_guard lock(mutex_);
    auto found = values_.find(key);
    if (found == values_.end()) found = values_.emplace(key, make()).first;
    return found->second;
  }

 private:
  std::mutex mutex_;
  std::map<Key, Value> values_;
};

}  // namespace maxqcn
