// A mistake on the command line, as opposed to a failure. For the main thread.
#pragma once

#include <stdexcept>
#include <string>

#include "text/words.h"

namespace sigmix::cli {

// The exit status is 2.
struct WrongCall : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Whatever is wrong with the text that `parse` reads is a wrong call, told after `prefix`.
template <typename Parse>
auto from_argument(const std::string& prefix, Parse parse) {
  try {
    return parse();
  } catch (const TextError& error) {
    throw WrongCall(prefix + error.what());
  }
}

}  // namespace sigmix::cli
