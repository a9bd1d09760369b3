#include "server/web/web_connection.h"

#include "server/net/peer_maker.h"

#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/websocket/stream.hpp>
#include <chrono>
#include <fstream>
#include <sstream>

namespace sigmix::server {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
namespace websocket = boost::beast::websocket;
using AsioError = boost::system::error_code;
using Clock = std::chrono::steady_clock;

constexpr int kMostHeadBytes = 8 << 10;
constexpr int kMostMessageBytes = 1 << 20;
constexpr int kChunkBytes = 64 << 10;
// For a request to arrive, or for each chunk of its answer to be taken.
constexpr std::chrono::seconds kPatience{10};

class WebConnection : public Peer, public std::enable_shared_from_this<WebConnection> {
 public:
  WebConnection(asio::ip::tcp::socket socket, Site& site, Jobs& jobs, TurnedOut turned_out)
      : Peer(socket.native_handle()),
        socket_(std::move(socket)),
        site_(site),
        jobs_(jobs),
        turned_out_(std::move(turned_out)) {
    parser_.header_limit(kMostHeadBytes);
    socket_.read_message_max(kMostMessageBytes);
    socket_.auto_fragment(false);
  }

  void start() override {
    http::async_read_header(socket_.next_layer(), incoming_, parser_,
                            then(&WebConnection::on_request));
  }

  bool is_open() const override { return socket_.next_layer().is_open(); }

  void flush() override {
    if (stream_ && stream_->has_overflowed()) {
      close();
    }
    if (!stream_ || !is_accepted_) {
      return;
    }
    if (const auto cause = stream_->cause_to_close()) {
      turned_out_(*cause);
      return close();
    }
    if (!is_reading_ && stream_->wants_input()) {
      is_reading_ = true;
      incoming_.clear();
      socket_.async_read(incoming_, then(&WebConnection::on_message));
    }
    if (std::optional<Stream::Message> message =
            is_writing_ ? std::nullopt : stream_->next_message()) {
      is_writing_ = true;
      message_ = std::move(message->bytes);
      socket_.text(message->is_text);
      socket_.async_write(asio::buffer(*message_), then(&WebConnection::on_message_sent));
    }
  }

  void close() override {
    AsioError ignored;
    socket_.next_layer().close(ignored);
    stream_.reset();
  }

  bool is_dead() const override {
    return Peer::is_dead() || (!stream_ && Clock::now() > deadline_);
  }

 private:
  // Every handler has this one type, since Beast is compiled afresh for each.
  struct Handler {
    std::shared_ptr<WebConnection> self;
    void (WebConnection::*step)(AsioError);

    void operator()(AsioError error, std::size_t /*bytes*/ = 0) const {
      if (self->is_open()) {
        std::invoke(step, *self, error);
      }
    }
  };
  Handler then(void (WebConnection::*step)(AsioError)) { return {shared_from_this(), step}; }

  void on_request(AsioError error) {
    if (error == http::error::header_limit || error == http::error::buffer_overflow) {
      send({431, "The request is too large.\n"});
    } else if (error == http::error::body_limit || (!error && !parser_.is_done())) {
      send({413, "A request may have no body.\n"});
    } else if (error) {
      send({400, "That is not HTTP.\n"});
    } else {
      answer(parser_.get());
    }
  }

  void answer(const http::request<http::empty_body>& request) {
    const auto field = [&](http::field name) { return std::string(request[name]); };
    WebAnswer answer =
        site_.answer({.method = std::string(request.method_string()),
                      .target = std::string(request.target()),
                      .host = request.count(http::field::host) == 1 ? field(http::field::host) : "",
                      .origin = request.count(http::field::origin) > 0
                                    ? std::optional(field(http::field::origin))
                                    : std::nullopt,
                      .cookies = field(http::field::cookie),
                      .wants_web_socket = websocket::is_upgrade(request)});
    if (answer.stream) {
      stream_ = std::move(answer.stream);
      stream_->after_turn = [this] { flush(); };
      socket_.async_accept(request, then(&WebConnection::on_accepted));
    } else if (const bool with_body = request.method() != http::verb::head; answer.find_file) {
      open_file(std::make_shared<WebAnswer>(std::move(answer)), with_body);
    } else {
      send(answer, with_body);
    }
  }

  // Goes on with what the job has made, if the connection is still open. A failure closes it.
  template <typename Prepare, typename GoOn>
  void after_job(Prepare prepare, GoOn go_on) {
    const auto if_open = [weak = weak_from_this()](auto act) {
      if (const auto self = weak.lock(); self && self->is_open()) {
        act();
      }
    };
    jobs_.run(
        Jobs::kGeneral, prepare, [=](auto& result) { if_open([&] { go_on(result); }); },
        [=, this](const auto& /*error*/) { if_open([this] { close(); }); });
  }

  void open_file(const std::shared_ptr<WebAnswer>& answer, bool with_body) {
    const auto file = std::make_shared<std::ifstream>();
    const auto open = [file, find = answer->find_file] {
      file->open(find().value_or(""), std::ios::binary | std::ios::ate);
      const std::streamoff bytes = file->tellg();
      file->seekg(0);
      return bytes;
    };
    after_job(open, [=, this](std::streamoff bytes) {
      if (bytes < 0) {
        return send({.status = 404, .body = kNoSuchPage, .headers = answer->headers}, with_body);
      }
      file_ = file;
      body_left_ = bytes;
      send(*answer, with_body);
    });
  }

  void send(const WebAnswer& answer, bool with_body = true) {
    body_left_ = file_ ? body_left_ : answer.body.size();
    std::ostringstream head;
    head << "HTTP/1.1 " << answer.status << ' '
         << obsolete_reason(http::int_to_status(answer.status))
         << "\r\nConnection: close\r\nContent-Type: " << answer.content_type
         << "\r\nContent-Length: " << body_left_ << "\r\n";
    for (const auto& [name, value] : answer.headers) {
      head << name << ": " << value << "\r\n";
    }
    chunk_ = head.str() + "\r\n" + (with_body ? answer.body : "");
    body_left_ = with_body && file_ ? body_left_ : 0;
    write_chunk();
  }

  void write_chunk() {
    deadline_ = Clock::now() + kPatience;
    asio::async_write(socket_.next_layer(), asio::buffer(chunk_), then(&WebConnection::on_sent));
  }

  void read_chunk() {
    const auto read = [file = file_, bytes = std::min<std::uint64_t>(body_left_, kChunkBytes)] {
      std::string chunk(bytes, '\0');
      file->exceptions(std::ios::failbit);
      file->read(chunk.data(), std::ssize(chunk));
      return chunk;
    };
    after_job(read, [this](std::string& chunk) {
      body_left_ -= chunk.size();
      chunk_ = std::move(chunk);
      write_chunk();
    });
  }

  void on_sent(AsioError error) {
    if (!error && body_left_ > 0) {
      return read_chunk();
    }
    // Closing with any of the request unread would reset the connection, and lose the answer.
    socket_.next_layer().shutdown(asio::socket_base::shutdown_send, error);
    chunk_.resize(kChunkBytes);
    await_end(error);
  }

  void await_end(AsioError error) {
    if (error) {
      close();
    } else {
      socket_.next_layer().async_read_some(asio::buffer(chunk_), then(&WebConnection::await_end));
    }
  }

  void on_accepted(AsioError error) {
    is_accepted_ = true;
    on_message_sent(error);
  }

  void on_message(AsioError error) {
    is_reading_ = false;
    if (error) {
      return close();
    }
    stream_->receive({static_cast<const char*>(incoming_.data().data()), incoming_.size()},
                     socket_.got_text());
    flush();
  }

  void on_message_sent(AsioError error) {
    is_writing_ = false;
    if (error) {
      close();
    }
    flush();
  }

  websocket::stream<asio::ip::tcp::socket, false> socket_;  // with no compression
  Site& site_;
  Jobs& jobs_;
  TurnedOut turned_out_;
  boost::beast::flat_buffer incoming_;
  Clock::time_point deadline_ = Clock::now() + kPatience;

  http::request_parser<http::empty_body> parser_;
  std::shared_ptr<std::ifstream> file_;  // which only jobs read
  std::uint64_t body_left_ = 0;
  std::string chunk_;

  std::unique_ptr<Stream> stream_;
  std::shared_ptr<const std::string> message_;
  bool is_accepted_ = false;
  bool is_reading_ = false;
  bool is_writing_ = false;
};

class WebPeerMaker : public PeerMaker {
 public:
  WebPeerMaker(Site& site, Jobs& jobs) : site_(site), jobs_(jobs) {}

  std::shared_ptr<Peer> make(asio::ip::tcp::socket socket, Peer::TurnedOut turned_out) override {
    return std::make_shared<WebConnection>(std::move(socket), site_, jobs_, std::move(turned_out));
  }

 private:
  Site& site_;
  Jobs& jobs_;
};

}  // namespace

std::shared_ptr<PeerMaker> web_peer_maker(Site& site, Jobs& jobs) {
  return std::make_shared<WebPeerMaker>(site, jobs);
}

}  // namespace sigmix::server
