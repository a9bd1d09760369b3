#include "tests/programs/browser.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>

#include <stdexcept>
#include <utility>

namespace sigmix::tests {
namespace {

void send_text(protocol::Client& socket, const std::string& text) {
  socket.send_bytes({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

// Fewer than `most` only at the end.
std::string read_up_to(const protocol::Client& socket, std::size_t most) {
  std::string bytes;
  std::array<char, 4096> buffer{};
  while (bytes.size() < most) {
    pollfd request{socket.descriptor(), POLLIN, 0};
    if (poll(&request, 1, static_cast<int>(kPatience.count()) * 1000) == 0) {
      throw std::runtime_error("the web port does not answer");
    }
    const ssize_t count =
        recv(socket.descriptor(), buffer.data(), std::min(buffer.size(), most - bytes.size()), 0);
    if (count <= 0) {
      break;
    }
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

std::string head_of_get(std::uint16_t port, const std::string& path, const std::string& headers) {
  const bool has_host = headers.find("Host:") != std::string::npos;
  return fmt::format("GET {} HTTP/1.1\r\n{}{}\r\n", path,
                     has_host ? "" : fmt::format("Host: 127.0.0.1:{}\r\n", port), headers);
}

}  // namespace

std::string send_request(std::uint16_t port, const std::string& request) {
  protocol::Client socket(desk::rows().table, "127.0.0.1", port, kPatience);
  send_text(socket, request);
  return read_up_to(socket, SIZE_MAX);
}

std::string http_get(std::uint16_t port, const std::string& path, const std::string& headers) {
  return send_request(port, head_of_get(port, path, headers));
}

int status_of(const std::string& response) {
  return std::stoi(response.substr(response.find(' ')));
}

std::string body_of(const std::string& response) {
  return response.substr(response.find("\r\n\r\n") + 4);
}

WebSocket::WebSocket(std::uint16_t port, const std::string& path, const std::string& headers)
    : socket_(desk::rows().table, "127.0.0.1", port, kPatience) {
  send_text(socket_, head_of_get(port, path,
                                 headers + "Connection: Upgrade\r\nUpgrade: websocket\r\n"
                                           "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"
                                           "Sec-WebSocket-Version: 13\r\n"));
  std::string head;
  while (!head.ends_with("\r\n\r\n")) {
    head += read(1);
  }
  status_ = status_of(head);
}

void WebSocket::send(const Message& message) {
  const std::size_t size = message.bytes.size();
  const int size_bytes = size < 0x10000 ? 2 : 8;
  std::string frame = {message.is_text ? '\x81' : '\x82', size_bytes == 2 ? '\xFE' : '\xFF'};
  if (size < 126) {
    frame[1] = static_cast<char>(0x80 | size);
  }
  for (int byte = size_bytes - 1; byte >= 0 && size >= 126; --byte) {
    frame += static_cast<char>(size >> 8 * byte);
  }
  send_text(socket_, frame + std::string(4, 0) + message.bytes);  // a mask that changes nothing
}

std::string WebSocket::read(std::size_t count) {
  std::string bytes = read_up_to(socket_, count);
  if (bytes.size() < count) {
    throw protocol::ConnectionError("closed");
  }
  return bytes;
}

std::optional<WebSocket::Message> WebSocket::receive() {
  try {
    const std::string head = read(2);
    std::size_t size = static_cast<unsigned char>(head[1]);
    if (size >= 126) {
      for (const char byte : read(std::exchange(size, 0) == 126 ? 2 : 8)) {
        size = size << 8 | static_cast<unsigned char>(byte);
      }
    }
    return head[0] == '\x88' ? std::nullopt : std::optional(Message{read(size), head[0] == '\x81'});
  } catch (const protocol::ConnectionError&) {
    return std::nullopt;
  }
}

std::string WebSocket::next_text(bool is_event) {
  for (;;) {
    auto [bytes, is_text] = receive().value();
    if (is_text && bytes.starts_with(R"({"event")") == is_event) {
      return bytes;
    }
    if (is_text) {
      events_.push_back(bytes);
    }
  }
}

std::string WebSocket::next_bytes() {
  for (;;) {
    if (const Message message = receive().value(); !message.is_text) {
      return message.bytes;
    }
  }
}

std::string WebSocket::next_event(const std::string& kind) {
  for (;;) {
    if (events_.empty()) {
      events_.push_back(next_text(true));
    }
    std::string event = events_.front();
    events_.pop_front();
    if (event.starts_with(R"({"event":")" + kind)) {
      return event;
    }
  }
}

std::string WebSocket::ask(const std::string& request) {
  send({request, true});
  return next_text(false);
}

}  // namespace sigmix::tests
