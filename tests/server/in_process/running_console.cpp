#include "tests/server/in_process/running_console.h"

#include <fmt/core.h>

#include "protocol/values.h"

namespace sigmix::tests {

cli::ServeOptions options_in(const ScratchFolder& folder, int channels) {
  cli::ServeOptions options;
  options.console.config = write_text(
      folder / "console.toml",
      fmt::format("channels = {}\nauxes = 2\nrate = {}\n", channels, RunningConsole::kRateHz));
  options.console.workers = 1;
  options.show = folder / "show";
  return options;
}

RunningConsole::RunningConsole(cli::ServeOptions options)
    : opened_(std::move(options)), show_(opened_, false, clock) {
  mix();
}

RunningConsole::~RunningConsole() {
  console().finish();
  show_.close();
}

std::string RunningConsole::get(const std::string& name) {
  const desk::Control control = control_named(name);
  return format_value(control.parameter(), console().get(control));
}

void RunningConsole::give_turns() {
  while (console().turns().give_next()) {
    console().hand_over();
  }
  console().publish();
}

void RunningConsole::settle() {
  do {
    give_turns();
    console().jobs().finish();
  } while (!console().turns().empty());
  console().hand_over();
  console().publish();
}

std::array<dsp::Packet, 2> RunningConsole::mix() {
  const nodes::Machine& machine = console().machine();
  std::array<dsp::Packet, 2> master{};
  std::vector<float*> outputs(machine.outputs());
  outputs[machine.master().first] = master[0].data();
  outputs[machine.master().first + 1] = master[1].data();
  show_.engine().process({.outputs = outputs, .frames = dsp::kPacketSamples, .rate_hz = kRateHz});
  console().hand_over();
  return master;
}

void RunningConsole::advance_a_packet() {
  clock.advance(std::chrono::nanoseconds(std::chrono::seconds(dsp::kPacketSamples)) / kRateHz);
  console().keep_time();
  console().hand_over();
}

void RunningConsole::play(double seconds) {
  for (int frame = 0; frame < seconds * kRateHz; frame += dsp::kPacketSamples) {
    mix();
    advance_a_packet();
  }
  console().publish();
}

BlockedQueue::BlockedQueue(server::Jobs& jobs, server::Jobs::Queue queue) {
  const auto wait = [released = release_.get_future().share()] {
    released.wait();
    return true;
  };
  jobs.run(queue, wait, [](bool /*is_released*/) {}, {});
}

WireClient::WireClient(RunningConsole& running, protocol::UserRole role)
    : running_(running), session_(running.console(), {[] {}}, role) {}

void WireClient::send(const std::vector<Message>& messages) {
  std::vector<std::uint8_t> bytes;
  for (const Message message : messages) {
    std::ranges::copy(message.bytes(), std::back_inserter(bytes));
  }
  session_.receive(bytes);
}

void WireClient::set(const std::string& name, const std::string& value) {
  for (const desk::Control control : running_.desk().select(name).controls()) {
    const desk::Value number = parse_value(control.parameter(), value, name);
    turn_to(control.target, control.parameter().code->bank, sending_,
            [this](Message turn) { send({turn}); });
    send({protocol::set_message(control, number)});
    copy[running_.desk().slot_of(control)] = number;
  }
}

void WireClient::post(const Json& request) {
  const std::string text = request.dump();
  std::vector<Message> messages;
  for (std::size_t index = 0; index < text.size(); index += 2) {
    messages.push_back(protocol::text_message(std::string_view(text).substr(index)));
  }
  messages.push_back(protocol::text_message(""));
  send(messages);
}

Json WireClient::ask(const Json& request) {
  texts.clear();
  post(request);
  running_.settle();
  read();
  return texts.at(0);
}

void WireClient::move(const std::string& name, const std::string& value) {
  set(name, value);
  running_.settle();
  read();
}

void WireClient::touch(const std::string& name, bool is_touched) {
  const desk::Control control = control_named(name);
  const protocol::Code code = *control.parameter().code;
  turn_to(control.target, code.bank, sending_, [this](Message turn) { send({turn}); });
  send({{protocol::kConsole, is_touched ? protocol::kTouch : protocol::kRelease,
         static_cast<desk::Value>(target_byte(control.target) << 8 | code.function)}});
  running_.settle();
  read();
}

void WireClient::subscribe(int mask) {
  send({{protocol::kConsole, protocol::kSubscribe, static_cast<desk::Value>(mask)}});
  ping();
}

void WireClient::ping() {
  constexpr int kMostPackets = 100;
  const int before = echoes;
  send({{protocol::kConsole, protocol::kPing, 0}});
  running_.settle();
  read();
  for (int packet = 0; echoes == before; ++packet) {
    if (packet == kMostPackets) {
      throw std::runtime_error("the ping did not come back");
    }
    running_.mix();
    read();
  }
}

void WireClient::put_in_flight() {
  std::vector<std::uint8_t> bytes;
  do {
    session_.take_output(bytes);
    in_flight_.insert(in_flight_.end(), bytes.begin(), bytes.end());
  } while (!bytes.empty());
}

void WireClient::read() {
  put_in_flight();
  for (std::span<const std::uint8_t> rest = in_flight_; !rest.empty();
       rest = rest.subspan(protocol::kMessageBytes)) {
    note(Message::from_bytes(rest.first<protocol::kMessageBytes>()));
  }
  in_flight_.clear();
}

void WireClient::note(Message message) {
  const bool is_of_console = message.target == protocol::kConsole;
  if (is_of_console && message.function == protocol::kText) {
    if (!add_text(message, text_)) {
      texts.push_back(Json::parse(std::exchange(text_, {})));
    }
    return;
  }
  received.push_back(message);
  if (message.function == protocol::kRefusal) {
    ++refusals;
  } else if (is_of_console) {
    echoes += message.function == protocol::kPing ? 1 : 0;
    receiving_.page = message.function == protocol::kPage ? message.value : receiving_.page;
    receiving_.bank = message.function == protocol::kBank ? message.value : receiving_.bank;
  } else {
    const auto coded = std::get<protocol::CodedControl>(decode_control(
        message.target, message.function, receiving_, desk::rows().table, running_.desk().size()));
    copy[running_.desk().slot_of(coded.control)] = decode_value(coded, message).value();
  }
}

std::string WireClient::believes(const std::string& name) const {
  const desk::Control control = control_named(name);
  const auto known = copy.find(running_.desk().slot_of(control));
  return known == copy.end() ? "nothing" : format_value(control.parameter(), known->second);
}

OscClients::OscClients(RunningConsole& running)
    : server_(running.console(),
              [this](const server::OscServer::Endpoint& to, const std::string& datagram) {
                received[to.port].push_back(server::parse_osc(datagram).front());
              }) {}

void OscClients::send(const server::OscMessage& message, std::uint16_t from_port) {
  server_.receive({"127.0.0.1", from_port}, message.datagram());
}

}  // namespace sigmix::tests
