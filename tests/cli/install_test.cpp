// What `cmake --install` gives, as its users meet it.
#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using testing::HasSubstr;

class Installed : public testing::Test {
 protected:
  static std::string output_of(const Arguments& command) {
    const Outcome outcome = Process(command).wait();
    EXPECT_THAT(outcome, succeeds()) << command.front();
    return outcome.out;
  }

  ScratchFolder folder;
  std::string prefix = folder / "usr";
  std::string log = output_of({"cmake", "--install", SIGMIX_BUILD_DIR, "--prefix", prefix});
};

TEST_F(Installed, TheExamplesBuildAgainstItAndWorkAServer) {
  EXPECT_THAT(names_in(prefix + "/include/sigmix"), testing::ElementsAre("client.h", "wire.h"));
  const std::string examples = prefix + "/share/doc/sigmix/examples";
  const std::string strict = "-Wall -Wextra -Wconversion -pedantic -Werror";
  output_of({"cmake", "-G", "Ninja", "-S", examples, "-B", folder / "built",
             "-DCMAKE_PREFIX_PATH=" + prefix, "-DCMAKE_NO_SYSTEM_FROM_IMPORTED=ON",
             "-DCMAKE_C_FLAGS=" + strict, "-DCMAKE_CXX_FLAGS=" + strict});
  output_of({"cmake", "--build", folder / "built"});

  const Server server({"--config", write_text(folder / "large.toml", "channels = 200")});
  const std::string port = std::to_string(server.port());
  EXPECT_EQ(output_of({folder / "built/line_up", port}), "-6.5 dB, and the other 199 are off\n");
  EXPECT_EQ(output_of({folder / "built/fader", port}), "-10.00 dB\n");
  work(server, {"set ch.200.fader 3"});
  EXPECT_THAT(output_of({"python3", examples + "/faders.py", port}),
              testing::AllOf(testing::StartsWith("ch.1 -6.5 dB\nch.2 off\nch.3 -10 dB\n"),
                             testing::EndsWith("ch.200 3 dB\n")));
}

TEST_F(Installed, TheManPageAndTheCompletionKnowTheCommands) {
  EXPECT_THAT(read_text(prefix + "/share/man/man1/sigmix.1"), HasSubstr(".TP\n.B \\-\\-stamps"));
  const auto completed = [&](const std::string& words) {
    return output_of(
        {"bash", "-c",
         R"(. "$0/share/bash-completion/completions/sigmix"; COMP_WORDS=(sigmix )" + words +
             R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sigmix "$0/bin/sigmix"; echo "${COMPREPLY[*]}")",
         prefix});
  };
  EXPECT_EQ(completed("re"), "render response\n");
  EXPECT_EQ(completed("render --b"), "--bits --buses\n");
  EXPECT_EQ(completed("serve --audio j"), "jack\n");
  EXPECT_EQ(completed("ctl --port 1 scene re"), "recall\n");
}

}  // namespace
}  // namespace sigmix::tests
