// What the web port answers to each request, without the socket. For the control thread.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "server/console/console.h"
#include "server/web/streams.h"

namespace sigmix::server {

struct SiteSetup {
  std::uint16_t port = 0;
  std::optional<std::string> token;
  std::vector<std::string> host_names;                // besides this machine's own
  std::optional<std::filesystem::path> asset_folder;  // in place of the built-in assets
};

struct WebRequest {
  std::string method;
  std::string target;
  std::string host;
  std::optional<std::string> origin;
  std::string cookies;
  bool wants_web_socket = false;
};

constexpr const char* kNoSuchPage = "There is no such page.\n";

// A stream, a file or a body.
struct WebAnswer {
  int status = 200;
  std::string body = {};
  std::string content_type = "text/plain; charset=utf-8";
  // For a job, since it may search a disk.
  std::function<std::optional<std::filesystem::path>()> find_file = {};
  std::unique_ptr<Stream> stream = {};
  std::vector<std::pair<std::string, std::string>> headers = {};
};

class Site {
 public:
  Site(SiteSetup setup, Console& console);

  WebAnswer answer(const WebRequest& request);

 private:
  std::optional<WebAnswer> refuse(const WebRequest& request) const;
  bool is_our_name(std::string_view host) const;
  bool is_token(std::string_view text) const;
  std::string cookie_name() const;
  WebAnswer open_stream(std::string_view path);
  WebAnswer fetch(std::string_view path) const;

  SiteSetup setup_;
  Console& console_;
};

}  // namespace sigmix::server
