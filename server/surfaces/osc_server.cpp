#include "server/surfaces/osc_server.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "protocol/names.h"
#include "text/text_file.h"

namespace sigmix::server {
namespace {

constexpr std::size_t kMostSenders = 1024;
constexpr std::ptrdiff_t kMostFeeds = 64;
// A little more than the largest console has.
constexpr std::size_t kMostNamed = 300'000;
// A sender with no subscription is forgotten after this, and its fingers are lifted.
constexpr std::chrono::seconds kLongestSilence{10};
constexpr int kUsualLeaseSeconds = 60;
constexpr int kLongestLeaseSeconds = 3600;

// /subscribe [pattern] [port] [seconds]
struct Terms {
  std::optional<std::string> pattern;
  std::uint16_t port;
  int seconds = kUsualLeaseSeconds;

  Terms(std::span<const OscMessage::Argument> arguments, std::uint16_t own_port) : port(own_port) {
    if (!arguments.empty() && std::holds_alternative<std::string>(arguments.front())) {
      pattern = std::get<std::string>(arguments.front());
      arguments = arguments.subspan(1);
    }
    const auto whole_number = [&](std::size_t index, int lowest, int highest) {
      const double* const number = std::get_if<double>(&arguments[index]);
      if (arguments.size() > 2 || number == nullptr || *number != std::floor(*number) ||
          *number < lowest || *number > highest) {
        throw std::runtime_error(fmt::format(
            "a subscription takes an address, a port, and 1 to {} seconds", kLongestLeaseSeconds));
      }
      return static_cast<int>(*number);
    };
    if (!arguments.empty() && whole_number(0, 0, UINT16_MAX) != 0) {
      port = static_cast<std::uint16_t>(whole_number(0, 0, UINT16_MAX));
    }
    seconds = arguments.size() > 1 ? whole_number(1, 1, kLongestLeaseSeconds) : seconds;
  }
};

OscAddress everything_on(const desk::Desk& desk) {
  OscAddress address;
  for (desk::Slot slot = 0; slot < desk.slots(); ++slot) {
    const desk::Control control = desk.control_at(slot);
    if (control.is_label() || (desk.size().has(control) && control.parameter().has_state())) {
      address.controls.push_back(control);
    }
  }
  return address;
}

void count_controls(const OscAddress& address, std::size_t& named) {
  if ((named += address.controls.size()) > kMostNamed) {
    throw std::runtime_error(fmt::format("a datagram may name {} controls", kMostNamed));
  }
}

std::string as_word(const OscMessage::Argument& argument) {
  return std::visit([](const auto& held) { return fmt::to_string(held); }, argument);
}

}  // namespace

OscServer::OscServer(Console& console, Send send)
    : console_(console), send_(std::move(send)), changed_(console.desk()) {}

void OscServer::receive(const Endpoint& from, std::string_view datagram) {
  if (!client_at(from).queue->add(datagram)) {
    warnings_.log(fmt::format("OSC from {} port {} comes too fast, and some is lost", from.address,
                              from.port));
  }
}

OscStep OscServer::plan(const Endpoint& from, const OscMessage& message,
                        std::size_t& controls_named) {
  if (message.address == "/subscribe" || message.address == "/unsubscribe") {
    return plan_subscription(from, message, controls_named);
  }
  const OscAddress address = OscAddress::parse(message.address, console_.desk().size());
  count_controls(address, controls_named);
  if (message.arguments.size() == 1) {
    return plan_setting(from, address, message.arguments.front());
  }
  if (!message.arguments.empty() || address.aspect == OscAddress::kTouch) {
    throw std::runtime_error(fmt::format("{} takes one argument", message.address));
  }
  return [=, this](const Done& done) {
    answer(from, address);
    done({});
  };
}

OscStep OscServer::plan_subscription(const Endpoint& from, const OscMessage& message,
                                     std::size_t& controls_named) {
  const Terms terms(message.arguments, from.port);
  const Endpoint to{from.address, terms.port};
  const OscAddress address = terms.pattern
                                 ? OscAddress::parse(*terms.pattern, console_.desk().size())
                                 : everything_on(console_.desk());
  count_controls(address, controls_named);
  if (address.aspect == OscAddress::kTouch) {
    throw std::runtime_error("touches are not reported");
  }
  if (message.address == "/unsubscribe") {
    return [=, this](const Done& done) {
      feed_of(to).unsubscribe(terms.pattern);
      done({});
    };
  }
  return [=, this](const Done& done) {
    feed_of(to).subscribe(terms.pattern.value_or(""), address,
                          console_.now() + std::chrono::seconds(terms.seconds));
    client_at(from).listening_port = to.port;
    done({});
  };
}

OscStep OscServer::plan_setting(const Endpoint& from, const OscAddress& address,
                                const OscMessage::Argument& argument) {
  const desk::Control first = address.controls.front();
  const bool is_text = std::holds_alternative<std::string>(argument);
  if (address.aspect == OscAddress::kValue && first.is(desk::rows().tape.locate)) {
    TapeOperator& tape = console_.tape();
    return
        [&tape, seconds = tape.landmarks().parse_time(as_word(argument), console_.edits().list())](
            const Done& done) { tape.locate_when_ready(seconds, done); };
  }
  if (is_text && first.is(desk::rows().scene.recall)) {
    return [=, this, name = as_word(argument)](const Done& done) {
      console_.scenes().recall(name, std::nullopt, client_at(from).author, done);
    };
  }
  std::vector<desk::Setting> settings;
  std::vector<desk::Label> labels;
  for (const desk::Control control : address.controls) {
    if (control.is_label()) {
      labels.push_back({control.target, as_utf8(as_word(argument))});
      protocol::check_label(labels.back().text);
    } else {
      settings.push_back({control, value_from_osc(argument, control, address.aspect)});
    }
  }
  if (address.aspect != OscAddress::kTouch) {
    return [=, this](const Done& done) { set(from, settings, labels, done); };
  }
  return [=, this](const Done& done) {
    std::optional<Error> objection;
    for (const auto& [control, value] : settings) {
      objection = console_.live().touch(control, value != 0, client_at(from).author);
    }
    done(objection);
  };
}

void OscServer::answer(const Endpoint& to, const OscAddress& address) {
  if (address.controls.size() == 1) {
    send_(to, osc_answer(console_, address.controls.front(), address.aspect).datagram());
  } else {
    feed_of(to).ask(address);
  }
}

void OscServer::set(const Endpoint& from, const std::vector<desk::Setting>& settings,
                    const std::vector<desk::Label>& labels, const Done& done) {
  const Client& client = client_at(from);
  console_.set({client.author, desk::Origin::kHand, settings, labels},
               [=, this, sender = std::weak_ptr(client.queue)](const std::optional<Error>& error) {
                 if (!error && !sender.expired()) {
                   for (const auto& [control, value] : settings) {
                     note_own(from, control, value);
                   }
                   for (const desk::Label& label : labels) {
                     note_own(from, desk::Control::label_of(label.target), std::nullopt);
                   }
                 }
                 done(error);
               });
}

void OscServer::note_own(const Endpoint& from, desk::Control control,
                         std::optional<desk::Value> value) {
  for (const std::uint16_t port : {from.port, client_at(from).listening_port}) {
    if (const auto client = clients_.find({from.address, port});
        client != clients_.end() && client->second.feed) {
      client->second.feed->note_own(control, value);
    }
  }
}

void OscServer::complain(const Endpoint& to, std::string cause) {
  constexpr std::size_t kMostBytes = 500;
  cause.resize(std::min(cause.size(), kMostBytes));
  std::ranges::replace_if(
      cause, [](unsigned char letter) { return letter < ' '; }, '?');
  cause = as_utf8(std::move(cause));
  ++console_.traffic().refusals;
  warnings_.log(fmt::format("OSC from {} port {}: {}", to.address, to.port, cause));
  send_(to, OscMessage{"/error", {cause}}.datagram());
}

OscServer::Client& OscServer::client_at(const Endpoint& endpoint) {
  if (!clients_.contains(endpoint)) {
    // Tools such as oscsend come from a new port each time.
    if (clients_.size() == kMostSenders) {
      const auto oldest = std::ranges::min_element(clients_, {}, [](const auto& each) {
        return std::tuple(each.second.queue->is_busy(), each.second.feed != nullptr,
                          each.second.last_heard);
      });
      console_.live().release_all(oldest->second.author);
      clients_.erase(oldest);
    }
    clients_[endpoint] = {.author = console_.new_author(),
                          .queue = std::make_shared<OscQueue>(
                              console_,
                              [=, this](const OscMessage& message, std::size_t& named) {
                                return plan(endpoint, message, named);
                              },
                              [=, this](const std::string& cause) { complain(endpoint, cause); })};
  }
  Client& client = clients_[endpoint];
  client.last_heard = console_.now();
  return client;
}

OscFeed& OscServer::feed_of(const Endpoint& endpoint) {
  std::unique_ptr<OscFeed>& feed = client_at(endpoint).feed;
  if (!feed) {
    if (std::ranges::count_if(
            clients_, [](const auto& each) { return each.second.feed != nullptr; }) == kMostFeeds) {
      throw std::runtime_error(fmt::format("{} clients are being sent to already", kMostFeeds));
    }
    feed = std::make_unique<OscFeed>(console_);
  }
  return *feed;
}

void OscServer::tick() {
  const rt::Instant now = console_.keep_time();
  std::vector<desk::Slot> changed;
  while (!changed_.empty()) {
    changed.push_back(changed_.take());
  }
  for (auto next = clients_.begin(); next != clients_.end();) {
    auto& [endpoint, client] = *next;
    if (client.feed) {
      std::ranges::for_each(changed,
                            [&feed = *client.feed](desk::Slot slot) { feed.note_change(slot); });
      for (const OscMessage& message : client.feed->next(now)) {
        send_(endpoint, message.datagram());
      }
      if (client.feed->is_idle()) {
        client.feed.reset();
      }
    }
    // One that listens on another port is known for as long as that is.
    const auto listener = clients_.find({endpoint.address, client.listening_port});
    const bool is_gone = !client.feed && !client.queue->is_busy() &&
                         (listener == clients_.end() || !listener->second.feed) &&
                         now > client.last_heard + kLongestSilence;
    if (is_gone) {
      console_.live().release_all(client.author);
    }
    next = is_gone ? clients_.erase(next) : std::next(next);
  }
}

}  // namespace sigmix::server
