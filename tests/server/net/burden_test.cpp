// What one client asks of the real program neither holds up another nor ends it.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <future>

#include "protocol/json.h"
#include "tests/programs/programs.h"

namespace sigmix::tests {
namespace {

TEST(Burdens, AMuteIsHeardWhileARescanWaitsForFfmpeg) {
  const ScratchFolder folder;
  const auto ffmpeg = write_text(folder / "bin/ffmpeg", R"sh(#!/bin/sh
cd "$(dirname "$0")" && touch started || exit
while [ -e started ]; do sleep 0.02; done
exit 1
)sh");
  std::filesystem::permissions(ffmpeg, std::filesystem::perms::owner_all);
  const Server server({"--show", folder / "show"},
                      {fmt::format("PATH={}:{}", folder / "bin", std::getenv("PATH"))});
  write_text(folder / "show/sources/late.m4a", "only FFmpeg could read this");
  Process rescan(sigmix_command(
      {"ctl", "--port", std::to_string(server.port()), "directory", "list", "--rescan"}));
  ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "bin/started"); }));

  const auto bystander = server.connect();
  bystander->set(control_named("ch.1.on"), 0);
  bystander->ping();
  EXPECT_EQ(server.get("ch.1.on"), "false");
  EXPECT_TRUE(rescan.is_running());

  std::filesystem::remove(folder / "bin/started");
  EXPECT_EQ(rescan.wait().status, 0);
}

// A sanitizer needs terabytes of addresses.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

// Children that are started while it lives keep the cap.
class MemoryCap {
 public:
  explicit MemoryCap(rlim_t bytes) {
    getrlimit(RLIMIT_AS, &before_);
    const rlimit capped{bytes, before_.rlim_max};
    EXPECT_EQ(setrlimit(RLIMIT_AS, &capped), 0);
  }
  ~MemoryCap() { setrlimit(RLIMIT_AS, &before_); }

 private:
  rlimit before_{};
};

class CappedMemory : public testing::Test {
 protected:
  static Server start() {
    const MemoryCap cap(614 * kMebibyte);
    return Server({"--config", "60"});
  }

  static std::string request_of(const std::string& kind, std::string_view line, std::size_t bytes) {
    std::string request = fmt::format("{{\"do\":\"{}\"}}\x1E", kind);
    while (request.size() < bytes) {
      request += line;
    }
    return request;
  }

  // Returns the error's code, if there is one.
  std::string ask(const std::string& request) const {
    const std::string reply = server.connect()->ask(request);
    EXPECT_THAT(reply, testing::Not(testing::HasSubstr("alloc")));
    return protocol::Json::parse(reply).value("code", "");
  }

  void expect_it_to_work_on() const {
    EXPECT_EQ(ask(request_of("import_take", "0 ch.1.fader -6\n", 30)), "");
    server.play_for(0.05);
    EXPECT_TRUE(server.is_running());
  }

  static constexpr std::size_t kMebibyte = 1 << 20;
  Server server = start();
};

TEST_F(CappedMemory, AHugeRequestIsRefused) {
  EXPECT_EQ(ask(request_of("import_take", "1 ch.1.fader -6\n", 150 * kMebibyte)), "too_large");
  EXPECT_EQ(
      ask(R"({"do":"name","target":"ch.1","text":")" + std::string(150 * kMebibyte, 'a') + "\"}"),
      "too_large");
  expect_it_to_work_on();
}

// Each is small enough to be let in, but grows many times over as it is read.
TEST_F(CappedMemory, RequestsThatRunOutOfMemoryEndNothing) {
  std::vector<std::future<std::string>> codes;
  for (const std::string& request :
       {request_of("import_list", "[[edit]]\n", 30 * kMebibyte),
        request_of("import_labels", "1\t2\ta\n", 20 * kMebibyte),
        request_of("import_take", "1 ch.*.fader -6\n", 20 * kMebibyte)}) {
    codes.push_back(std::async(std::launch::async, [this, request] { return ask(request); }));
  }
  for (std::future<std::string>& code : codes) {
    EXPECT_THAT(code.get(), testing::AnyOf("too_large", "bad_value"));
  }
  expect_it_to_work_on();
}

#endif

}  // namespace
}  // namespace sigmix::tests
