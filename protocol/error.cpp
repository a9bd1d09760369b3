#include "protocol/error.h"

#include <new>
#include <system_error>

#include "text/words.h"

namespace sigmix::protocol {
namespace {

template <typename Kind>
bool is_a(const std::exception& exception) {
  return dynamic_cast<const Kind*>(&exception) != nullptr;
}

}  // namespace

Error Error::of(const std::exception& exception) {
  if (is_a<Error>(exception)) {
    return dynamic_cast<const Error&>(exception);
  }
  if (is_a<std::bad_alloc>(exception) || is_a<std::length_error>(exception)) {
    return {ErrorCode::kTooLarge, "the server has too little memory for that"};
  }
  if (is_a<TextError>(exception)) {
    return {ErrorCode::kBadValue, exception.what()};
  }
  const bool is_refusal =
      is_a<std::runtime_error>(exception) && !is_a<std::system_error>(exception);
  return {is_refusal ? ErrorCode::kNotAllowed : ErrorCode::kFailed, exception.what()};
}

}  // namespace sigmix::protocol
