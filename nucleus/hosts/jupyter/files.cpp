#include "hosts/jupyter/files.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <nlohmann/json.hpp>
#include <set>

#include "hosts/native.h"

namespace musimp::jupyter {
namespace {

using Json = nlohmann::json;

std::string text_field(const Json& fields, const std::string& name) {
  if (!fields.contains(name) || !fields[name].is_string()) {
    throw std::runtime_error("it has no string \"" + name + "\"");
  }
  return fields[name];
}

/// What stands before a port's number in an endpoint.
std::string endpoint_lead(const Json& fields) {
  const std::string transport = text_field(fields, "transport");
  const std::string address = text_field(fields, "ip");
  if (address.empty() || address.find('\0') != std::string::npos) {
    throw std::runtime_error("\"ip\" is no address");
  }
  if (transport == "ipc") return "ipc://" + address + "-";
  if (transport != "tcp") throw std::runtime_error("the transport is not tcp or ipc: " + transport);
  if (address == "localhost") return "tcp://127.0.0.1:";
  const bool needs_brackets = address.find(':') != std::string::npos && address[0] != '[';
  return needs_brackets ? "tcp://[" + address + "]:" : "tcp://" + address + ":";
}

Connection connection_of(const Json& fields) {
  constexpr int kLastPort = 65535;
  if (!fields.is_object()) throw std::runtime_error("it is no object of JSON");
  const std::string key = text_field(fields, "key");
  if (!key.empty() && fields.value("signature_scheme", Json("hmac-sha256")) != "hmac-sha256") {
    throw std::runtime_error("the only \"signature_scheme\" is hmac-sha256");
  }
  const std::string lead = endpoint_lead(fields);
  std::set<int> taken;
  const auto endpoint = [&](const std::string& name) {
    const Json port = fields.value(name, Json());
    if (!port.is_number_integer() || port < 1 || port > kLastPort) {
      throw std::runtime_error("\"" + name + "\" is no number from 1 to 65535");
    }
    if (!taken.insert(port.get<int>()).second) {
      throw std::runtime_error("\"" + name + "\" is the same as another port");
    }
    return lead + port.dump();
  };
  return {key,
          endpoint("shell_port"),
          endpoint("control_port"),
          endpoint("stdin_port"),
          endpoint("iopub_port"),
          endpoint("hb_port")};
}

Path user_folder() {
  if (Path own = environment("JUPYTER_DATA_DIR"); !own.empty()) return own;
  if (const Path data = environment("XDG_DATA_HOME"); !data.empty()) return data / "jupyter";
  if (const Path home = environment("HOME"); !home.empty()) return home / ".local/share/jupyter";
  throw std::runtime_error("--install-kernel needs JUPYTER_DATA_DIR, XDG_DATA_HOME or HOME");
}

void install(const std::string& name, const std::string& title, const Json& arguments) {
  const Path folder = user_folder() / "kernels" / name;
  std::error_code error;
  create_directories(folder, error);
  if (error) fail_to_write(folder, error.value());
  const Json spec{{"argv", arguments}, {"display_name", title}, {"language", name}};
  host().replace_file(folder / "kernel.json", spec.dump(2) + '\n');
  host().write("Installed the kernel " + name + " in " + folder.string() + '\n');
}

}  // namespace

Connection read_connection(const Path& file) {
  std::FILE* const stream = std::fopen(file.c_str(), "r");
  if (stream == nullptr) {
    throw std::runtime_error("cannot read " + file.string() + ": " + std::strerror(errno));
  }
  const Json fields = Json::parse(stream, nullptr, false);
  std::fclose(stream);
  try {
    return connection_of(fields);
  } catch (const std::runtime_error& fault) {
    throw std::runtime_error(file.string() + " is no connection file: " + fault.what());
  }
}

void install_kernels(std::size_t memory) {
  Json arguments{program_path().string(), "--kernel", "{connection_file}"};
  if (memory != 0) arguments.push_back("--memory=" + std::to_string(memory));
  Json for_textbook = arguments;
  for_textbook.push_back("--textbook");
  install("musimp", "muSIMP", for_textbook);
  install("musimp-classic", "muSIMP (classic notation)", arguments);
}

}  // namespace musimp::jupyter
