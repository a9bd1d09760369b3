#include "server/web/site.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>

#include "protocol/names.h"
#include "protocol/values.h"
#include "server/analysis/captures.h"
#include "server/net/access.h"
#include "server/web/assets.h"

namespace sigmix::server {
namespace {

enum Status {
  kUnauthorised = 401,
  kForbidden = 403,
  kNotFound = 404,
  kWrongMethod = 405,
  kUnavailable = 503
};

// Of a list such as "a=1; b=2" or "a=1&b=2". Empty if it has none of that name.
std::string_view value_in(std::string_view list, std::string_view name) {
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find_first_of("; &"));
    if (item.starts_with(name) && item.substr(name.size()).starts_with('=')) {
      return item.substr(name.size() + 1);
    }
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return "";
}

std::string_view path_of(std::string_view target) { return target.substr(0, target.find('?')); }

std::string_view token_in(std::string_view target) {
  return value_in(target.substr(std::min(path_of(target).size() + 1, target.size())), "token");
}

std::optional<std::string_view> after(std::string_view prefix, std::string_view text) {
  return text.starts_with(prefix) ? std::optional(text.substr(prefix.size())) : std::nullopt;
}

}  // namespace

Site::Site(SiteSetup setup, Console& console) : setup_(std::move(setup)), console_(console) {
  std::array<char, HOST_NAME_MAX + 1> own_name{};
  gethostname(own_name.data(), own_name.size() - 1);
  setup_.host_names.insert(setup_.host_names.end(), {"localhost", own_name.data(),
                                                     fmt::format("{}.local", own_name.data())});
}

WebAnswer Site::answer(const WebRequest& request) {
  std::optional<WebAnswer> answer = refuse(request);
  if (!answer) {
    const std::string_view path = path_of(request.target);
    answer = request.wants_web_socket ? open_stream(path) : fetch(path);
    if (is_token(token_in(request.target))) {
      constexpr int kYearSeconds = 365 * 24 * 3600;
      answer->headers.emplace_back("Set-Cookie",
                                   fmt::format("{}={}; Path=/; Max-Age={}; HttpOnly; SameSite=Lax",
                                               cookie_name(), *setup_.token, kYearSeconds));
    }
  }
  answer->headers.insert(
      answer->headers.end(),
      {{"Content-Security-Policy",
        "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'"},
       {"Cross-Origin-Resource-Policy", "same-origin"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "same-origin"},
       {"Cache-Control", "no-store"}});
  return std::move(*answer);
}

std::optional<WebAnswer> Site::refuse(const WebRequest& request) const {
  if (!is_our_name(request.host)) {
    return WebAnswer{kForbidden,
                     "This console does not go by that name. Use its address, or start it with "
                     "--web-host NAME.\n"};
  }
  const std::string host = tidied(request.host);
  const std::string origin = tidied(request.origin.value_or("http://" + host));
  if (origin != "http://" + host && origin != "https://" + host) {
    return WebAnswer{kForbidden, "Pages of other sites may not use this console.\n"};
  }
  if (setup_.token && !is_token(token_in(request.target)) &&
      !is_token(value_in(request.cookies, cookie_name()))) {
    return WebAnswer{kUnauthorised, "Open the link that the server printed when it started.\n"};
  }
  if (request.method != "GET" && request.method != "HEAD") {
    return WebAnswer{
        .status = kWrongMethod, .body = "Use GET.\n", .headers = {{"Allow", "GET, HEAD"}}};
  }
  return std::nullopt;
}

bool Site::is_our_name(std::string_view host) const {
  const bool is_bracketed = host.starts_with('[');
  const std::size_t end = std::min(host.find(is_bracketed ? ']' : ':'), host.size());
  const std::string name = tidied(host.substr(0, end).substr(is_bracketed ? 1 : 0));
  return IpAddress::parse(name) ||
         std::any_of(setup_.host_names.begin(), setup_.host_names.end(),
                     [&](const std::string& each) { return tidied(each) == name; });
}

// It takes as long whichever letter is wrong.
bool Site::is_token(std::string_view text) const {
  if (!setup_.token || text.size() != setup_.token->size()) {
    return false;
  }
  int differences = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    differences |= text[index] ^ (*setup_.token)[index];
  }
  return differences == 0;
}

// Browsers share cookies between the ports of a machine.
std::string Site::cookie_name() const { return fmt::format("sigmix{}", setup_.port); }

WebAnswer Site::open_stream(std::string_view path) {
  if (path == "/control") {
    return {.stream = open_control_stream(console_)};
  }
  const auto heard = after("/listen/", path);
  const auto name = heard ? heard : after("/spectrum/", path);
  try {
    const Topic topic = protocol::parse_target(name.value_or(""), console_.desk().size());
    if (!console_.feeds().has_room_for(topic)) {
      return {kUnavailable, fmt::format("{} channels are watched already.\n", kWatchedChannels)};
    }
    if (heard ? topic.scope() == protocol::Scope::kBus
              : topic.kind == Topic::kChannel || topic.kind == Topic::kAnalyser) {
      return {.stream = open_frame_stream(console_, topic)};
    }
  } catch (const TextError&) {
  }
  return {kNotFound, "There is no such stream.\n"};
}

WebAnswer Site::fetch(std::string_view path) const {
  for (const auto& [name, content_type, text] : assets()) {
    if (after("/", path == "/" ? "/index.html" : path) != name) {
      continue;
    }
    WebAnswer answer{.content_type = std::string(content_type)};
    if (setup_.asset_folder) {
      answer.find_file = [file = *setup_.asset_folder / name] { return file; };
    } else {
      answer.body = text;
    }
    return answer;
  }
  if (const auto name = after("/captures/", path)) {
    return {.content_type = "application/octet-stream",
            .find_file = [folder = console_.feeds().captures_folder(), file = std::string(*name)] {
              return find_capture(folder, file);
            }};
  }
  return {kNotFound, kNoSuchPage};
}

}  // namespace sigmix::server
