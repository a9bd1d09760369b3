// What the tests of commands expect, in a word.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <iterator>
#include <ostream>
#include <sstream>
#include <string>

#include "tests/programs/programs.h"

namespace sigmix::tests {

inline std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "exit " << outcome.status << "\n" << outcome.out << outcome.err;
}

inline auto succeeds() { return testing::Field(&Outcome::status, 0); }

// With that exit status, and one line on standard error that holds the text.
inline auto fails(int status, const std::string& text) {
  const auto lines = [](const std::string& all) {
    return std::count(all.begin(), all.end(), '\n');
  };
  return testing::AllOf(testing::Field(&Outcome::status, status),
                        testing::Field(&Outcome::err, testing::HasSubstr(text)),
                        testing::Field(&Outcome::err, testing::ResultOf(lines, 1)));
}

// The words of each are run as one `sigmix ctl`. Returns what the last printed.
inline std::string work(const Server& server, const std::vector<std::string>& commands) {
  Outcome outcome{};
  for (const std::string& command : commands) {
    std::istringstream words(command);
    outcome = server.ctl({std::istream_iterator<std::string>(words), {}});
    EXPECT_THAT(outcome, succeeds()) << command;
  }
  return outcome.out;
}

}  // namespace sigmix::tests
