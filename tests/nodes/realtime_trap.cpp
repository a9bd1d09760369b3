// Linked into a program, this stands in front of the C library's allocation, locking and I/O. A
// call from inside a dsp::AudioScope prints the function's name and aborts. For glibc; any thread.
//
// Each stand-in has a C++ name of its own and takes the library's through an assembler label, so it
// need not match the system headers' declarations word for word.
#include <dlfcn.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdarg>
#include <cstdlib>
#include <string_view>

#include "dsp/audio_scope.h"

namespace sigmix::realtime_trap {
namespace {

void forbid_in_audio(std::string_view function) {
  if (!dsp::AudioScope::is_open()) {
    return;
  }
  for (const std::string_view text :
       {{"real-time trap: an audio thread called "}, function, std::string_view("\n")}) {
    syscall(SYS_write, STDERR_FILENO, text.data(), text.size());
  }
  std::abort();
}

template <typename Function>
Function* original(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

// dlsym() may itself allocate, so the allocator is reached by glibc's second name for it.
#define TRAP_ALLOCATOR(Result, name, second_name, parameters, arguments) \
  Result original_##name parameters asm(#second_name);                   \
  Result trapped_##name parameters asm(#name);                           \
  Result trapped_##name parameters {                                     \
    forbid_in_audio(#name);                                              \
    return original_##name arguments;                                    \
  }

#define TRAP(Result, name, parameters, arguments)                       \
  Result trapped_##name parameters asm(#name);                          \
  Result trapped_##name parameters {                                    \
    forbid_in_audio(#name);                                             \
    static const auto next = original<decltype(trapped_##name)>(#name); \
    return next arguments;                                              \
  }

// clang-format off
TRAP_ALLOCATOR(void*, malloc, __libc_malloc, (size_t size), (size))
TRAP_ALLOCATOR(void*, calloc, __libc_calloc, (size_t count, size_t size), (count, size))
TRAP_ALLOCATOR(void*, realloc, __libc_realloc, (void* old, size_t size), (old, size))
TRAP_ALLOCATOR(void, free, __libc_free, (void* old), (old))
TRAP_ALLOCATOR(void*, memalign, __libc_memalign, (size_t align, size_t size), (align, size))
TRAP(void*, aligned_alloc, (size_t align, size_t size), (align, size))
TRAP(int, posix_memalign, (void** block, size_t align, size_t size), (block, align, size))

// Waiting on a condition variable needs a mutex first.
TRAP(int, pthread_mutex_lock, (void* mutex), (mutex))
TRAP(int, pthread_mutex_trylock, (void* mutex), (mutex))
TRAP(int, pthread_mutex_timedlock, (void* mutex, const void* end), (mutex, end))
TRAP(int, pthread_mutex_clocklock, (void* mutex, int clock, const void* end), (mutex, clock, end))
TRAP(int, pthread_rwlock_rdlock, (void* lock), (lock))
TRAP(int, pthread_rwlock_wrlock, (void* lock), (lock))
TRAP(int, pthread_spin_lock, (void* lock), (lock))
TRAP(int, sem_wait, (void* semaphore), (semaphore))

TRAP(ssize_t, read, (int file, void* to, size_t size), (file, to, size))
TRAP(ssize_t, write, (int file, const void* from, size_t size), (file, from, size))
TRAP(ssize_t, pread, (int file, void* to, size_t size, off_t at), (file, to, size, at))
TRAP(ssize_t, pwrite, (int file, const void* from, size_t size, off_t at), (file, from, size, at))
TRAP(ssize_t, readv, (int file, const void* parts, int count), (file, parts, count))
TRAP(ssize_t, writev, (int file, const void* parts, int count), (file, parts, count))
TRAP(ssize_t, recv, (int file, void* to, size_t size, int flags), (file, to, size, flags))
TRAP(ssize_t, send, (int file, const void* from, size_t size, int flags), (file, from, size, flags))
TRAP(ssize_t, recvmsg, (int file, void* message, int flags), (file, message, flags))
TRAP(ssize_t, sendmsg, (int file, const void* message, int flags), (file, message, flags))
TRAP(int, close, (int file), (file))
TRAP(int, fsync, (int file), (file))

// The C library's streams reach the kernel without passing through the functions above.
TRAP(void*, fopen, (const char* path, const char* mode), (path, mode))
TRAP(size_t, fread, (void* to, size_t size, size_t count, void* stream), (to, size, count, stream))
TRAP(size_t, fwrite, (const void* from, size_t size, size_t count, void* stream),
     (from, size, count, stream))
TRAP(int, fputs, (const char* text, void* stream), (text, stream))
TRAP(int, fputc, (int letter, void* stream), (letter, stream))
TRAP(int, putc, (int letter, void* stream), (letter, stream))
TRAP(int, puts, (const char* text), (text))
TRAP(int, fflush, (void* stream), (stream))
TRAP(int, vprintf, (const char* format, va_list values), (format, values))
TRAP(int, vfprintf, (void* stream, const char* format, va_list values), (stream, format, values))
// clang-format on

int trapped_printf(const char* format, ...) asm("printf");
int trapped_printf(const char* format, ...) {
  forbid_in_audio("printf");
  va_list values;
  va_start(values, format);
  const int written = trapped_vprintf(format, values);
  va_end(values);
  return written;
}

int trapped_fprintf(void* stream, const char* format, ...) asm("fprintf");
int trapped_fprintf(void* stream, const char* format, ...) {
  forbid_in_audio("fprintf");
  va_list values;
  va_start(values, format);
  const int written = trapped_vfprintf(stream, format, values);
  va_end(values);
  return written;
}

}  // namespace sigmix::realtime_trap
