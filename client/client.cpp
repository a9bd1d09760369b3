#include "sigmix/client.h"

#include <fmt/core.h>

#include "protocol/client.h"
#include "protocol/description.h"
#include "protocol/names.h"
#include "protocol/values.h"

namespace sigmix {

struct Client::Connection {
  // The controls are those that the server describes, so it may be of any release.
  Connection(const std::string& host, std::uint16_t port, std::chrono::milliseconds timeout)
      : wire(table, host, port, timeout), size(wire.size()) {
    read_description(wire.ask(R"({"do":"describe","banks":true})"), table);
  }

  protocol::Table table;
  protocol::Client wire;
  protocol::ConsoleSize size;

  protocol::Selection select(const std::string& name) const {
    protocol::Selection selection = protocol::parse_name(name, table, size);
    if (selection.parameter == nullptr) {
      throw TextError(fmt::format("{} is text, which goes by ask()", name));
    }
    return selection;
  }

  Change get(const std::string& name) {
    const std::vector<protocol::Control> controls = select(name).controls();
    if (controls.size() != 1) {
      throw TextError(fmt::format("{} is more than one control", name));
    }
    return described({controls.front(), wire.get(controls.front())});
  }

  static Change described(protocol::Report report) {
    const protocol::Parameter& parameter = report.control.parameter();
    return {format_name(report.control), parameter.in_units(report.value),
            format_value(parameter, report.value)};
  }
};

Client::Client(const std::string& host, std::uint16_t port, std::chrono::milliseconds timeout)
    : connection_(std::make_unique<Connection>(host, port, timeout)) {}

Client::Client(Client&& other) noexcept = default;
Client& Client::operator=(Client&& other) noexcept = default;
Client::~Client() = default;

int Client::channels() const { return connection_->size.channels; }
int Client::auxes() const { return connection_->size.auxes; }

void Client::set(const std::string& name, double value) { set(name, fmt::format("{}", value)); }

void Client::set(const std::string& name, const std::string& text) {
  const protocol::Selection selection = connection_->select(name);
  const protocol::Value value = parse_value(*selection.parameter, text, name);
  for (const protocol::Control control : selection.controls()) {
    connection_->wire.set(control, value);
  }
  connection_->wire.flush();
}

void Client::sync() { connection_->wire.ping(); }

double Client::get(const std::string& name) { return connection_->get(name).value; }
std::string Client::get_text(const std::string& name) { return connection_->get(name).text; }

void Client::subscribe() { connection_->wire.subscribe(); }

std::optional<Client::Change> Client::next_change(std::chrono::milliseconds timeout) {
  const std::optional<protocol::Report> report = connection_->wire.next_report(timeout);
  return report ? std::optional(Connection::described(*report)) : std::nullopt;
}

std::string Client::ask(const std::string& request) { return connection_->wire.ask(request); }

}  // namespace sigmix
