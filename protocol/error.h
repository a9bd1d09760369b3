// Why something was not done: a code for programs, and words for people. For any thread.
#pragma once

#include <array>
#include <exception>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "protocol/control.h"

namespace sigmix::protocol {

enum class ErrorCode {
  kBadRequest,
  kUnknownRequest,
  kBadValue,
  kNotFound,
  kNotAllowed,
  kForbidden,
  kTooLarge,
  kFailed,
};

struct ErrorRow {
  std::string_view name;
  std::string_view meaning;
};

// In the order of the codes.
constexpr std::array<ErrorRow, 8> kErrors = {{
    {"bad_request", "It is not a JSON object, or a field is missing or of the wrong type"},
    {"unknown_request", "There is no request of that name"},
    {"bad_value", "A name, a value or a file cannot be used"},
    {"not_found", "There is no such scene, take, lane or capture"},
    {"not_allowed", "It cannot be done now, or not on this console"},
    {"forbidden", "The client's role does not allow it"},
    {"too_large", "It is past a limit, or the server has too little memory for it"},
    {"failed", "The disk or the system failed"},
}};

inline std::string_view name_of(ErrorCode code) { return kErrors[static_cast<int>(code)].name; }

struct Error : std::runtime_error {
  Error(ErrorCode its_code, const std::string& words, std::optional<Control> refused = {})
      : std::runtime_error(words), code(its_code), control(refused) {}

  // Any other exception, as a client should hear of it.
  static Error of(const std::exception& exception);

  ErrorCode code;
  std::optional<Control> control;  // if it is about one, which the words then leave out
};

// For reading a client's file: whatever is wrong with it is a bad value.
template <typename Read>
auto as_bad_value(Read read) {
  try {
    return read();
  } catch (const std::runtime_error& error) {
    throw Error(ErrorCode::kBadValue, error.what());
  }
}

}  // namespace sigmix::protocol
