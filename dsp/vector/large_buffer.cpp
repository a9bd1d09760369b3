#include "dsp/vector/large_buffer.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

#include "dsp/packet.h"

namespace sigmix::dsp {
namespace {

constexpr std::size_t kHugePageBytes = 2 << 20;

// A huge page is worth having if it would be half full.
std::size_t huge_part(std::size_t bytes) {
  return (bytes + kHugePageBytes / 2) / kHugePageBytes * kHugePageBytes;
}

std::align_val_t alignment_of(std::size_t bytes) {
  return std::align_val_t{huge_part(bytes) > 0 ? kHugePageBytes : kCacheLineBytes};
}

}  // namespace

void* allocate_large(std::size_t bytes) {
  void* const memory = operator new(std::max(bytes, huge_part(bytes)), alignment_of(bytes));
  if (huge_part(bytes) > 0) {
    madvise(memory, huge_part(bytes), MADV_HUGEPAGE);
  }
  return memory;
}

void free_large(void* memory, std::size_t bytes) { operator delete(memory, alignment_of(bytes)); }

}  // namespace sigmix::dsp
