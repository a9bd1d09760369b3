// A vector of megabytes. It is on huge pages if the system has any, which spares the audio many
// misses in the page tables. Built and destroyed on the control side.
#pragma once

#include <cstddef>
#include <vector>

namespace sigmix::dsp {

void* allocate_large(std::size_t bytes);
void free_large(void* memory, std::size_t bytes);

template <typename Item>
struct LargeAllocator {
  using value_type = Item;  // NOLINT(readability-identifier-naming)

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(allocate_large(count * sizeof(Item)));
  }
  void deallocate(Item* items, std::size_t count) { free_large(items, count * sizeof(Item)); }
  bool operator==(const LargeAllocator&) const = default;
};

template <typename Item>
using LargeBuffer = std::vector<Item, LargeAllocator<Item>>;

}  // namespace sigmix::dsp
