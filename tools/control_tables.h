// Writes the tables of docs/protocol.md, in Markdown. For any thread.
#pragma once

#include <string>

#include "protocol/table.h"

namespace sigmix::tools {

std::string target_table();
// One line stands for all of a family.
std::string function_table(const protocol::Table& table, protocol::Scope scope);
std::string meter_table(const protocol::Table& table);
std::string figure_table();

}  // namespace sigmix::tools
