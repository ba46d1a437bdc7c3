#include "tools/live/server.h"

#include <fcntl.h>
#include <pthread.h>
#include <tvsim/support/input_error.h>

#include <algorithm>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core.hpp>
#include <boost/beast/http.hpp>
#include <boost/beast/websocket.hpp>
#include <csignal>
#include <deque>
#include <list>
#include <thread>
#include <utility>

#include "tools/live/gate.h"
#include "tools/live/page_files.h"

namespace tvsim::live {
namespace {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
namespace websocket = beast::websocket;
using asio::ip::tcp;
using Clock = std::chrono::steady_clock;

constexpr std::size_t kMostStrangers = 64;
constexpr std::size_t kLongestHeader = 16 * 1024;  // It has other local servers' cookies.
constexpr std::size_t kLongestBacklog = 16 * 1024 * 1024;
constexpr std::chrono::seconds kTimeToAsk{10};
constexpr std::chrono::seconds kTimeToLeave{1};
constexpr std::chrono::milliseconds kTimeToRetry{100};

constexpr const char* kPolicy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// What a server's connections share.
struct Site {
  Gate gate;
  Server::Handlers handlers;
  std::size_t pages = 0;
  PageId last_id = 0;
};

/// One request, which is either answered and closed or becomes a page's WebSocket. It lives for as
/// long as something is being read or written.
class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(tcp::socket socket, Site& site) : stream_(std::move(socket)), site_(site) {}

  /// Zero unless it is an open page.
  PageId page() const { return page_; }

  void start() {
    set_deadline(kTimeToAsk);
    parser_.header_limit(kLongestHeader);
    http::async_read_header(stream_.next_layer(), buffer_, parser_, then(&Connection::on_request));
  }

  void send(Bytes bytes, bool text) {
    if (farewell_) return;
    backlog_ += bytes->size();
    if (backlog_ > kLongestBacklog) return drop();
    outbox_.push_back({std::move(bytes), text});
    if (!writing_) write_next();
  }

  /// After what has been sent.
  void close(websocket::close_code why) {
    if (page_ == 0) return drop();
    if (farewell_) return;
    farewell_ = why;
    set_deadline(kTimeToLeave);
    if (!writing_) write_next();
  }

  void drop() {
    beast::error_code ignored;
    stream_.next_layer().close(ignored);
    if (page_ == 0) return;
    --site_.pages;
    site_.handlers.closed(std::exchange(page_, 0));
  }

 private:
  struct Message {
    Bytes bytes;
    bool text;
  };
  /// Goes on to the next step, unless this one failed.
  struct Continuation {
    std::shared_ptr<Connection> self;
    void (Connection::*step)();

    void operator()(beast::error_code error, std::size_t /*bytes*/ = 0) const {
      error ? self->drop() : (*self.*step)();
    }
  };

  Continuation then(void (Connection::*step)()) { return {shared_from_this(), step}; }

  void set_deadline(Clock::duration after) {
    deadline_.expires_after(after);
    deadline_.async_wait([weak = weak_from_this()](beast::error_code cancelled) {
      if (const auto self = weak.lock(); self && !cancelled) self->drop();
    });
  }

  std::vector<std::string> values_of(http::field name) const {
    std::vector<std::string> values;
    const auto [first, last] = parser_.get().equal_range(name);
    for (auto field = first; field != last; ++field) values.emplace_back(field->value());
    return values;
  }

  void on_request() {
    const auto& request = parser_.get();
    const bool upgrade = websocket::is_upgrade(request);
    const std::optional<std::string> name =
        site_.gate.admit({std::string{request.target()}, values_of(http::field::host),
                          values_of(http::field::origin), upgrade});
    if (!name) return refuse(http::status::forbidden);
    if (request.method() != http::verb::get) return refuse(http::status::method_not_allowed);
    if (upgrade && name->empty()) return accept_page();
    const std::optional<PageFile> file = page_file(*name);
    file ? answer(http::status::ok, *file) : refuse(http::status::not_found);
  }

  void refuse(http::status status) {
    const beast::string_view reason = http::obsolete_reason(status);
    answer(status, {"text/plain", {reason.data(), reason.size()}});
  }

  void answer(http::status status, const PageFile& file) {
    response_.result(status);
    response_.set(http::field::content_type, std::string{file.type} + "; charset=utf-8");
    response_.set(http::field::cache_control, "no-store");
    response_.set("Content-Security-Policy", kPolicy);
    response_.set("Referrer-Policy", "same-origin");
    response_.set("X-Content-Type-Options", "nosniff");
    response_.keep_alive(false);
    response_.body() = file.text;
    response_.prepare_payload();
    http::async_write(stream_.next_layer(), response_, then(&Connection::drop));
  }

  void accept_page() {
    if (site_.pages >= kMostPages) return refuse(http::status::service_unavailable);
    buffer_.clear();
    stream_.read_message_max(kLongestMessage);
    stream_.auto_fragment(false);
    stream_.control_callback([this](websocket::frame_type /*kind*/, beast::string_view /*data*/) {
      if (!rate_.allows(Clock::now())) close(websocket::close_code::policy_error);
    });
    stream_.async_accept(parser_.get(), then(&Connection::on_accepted));
  }

  void on_accepted() {
    if (site_.pages >= kMostPages || !site_.handlers.opened(++site_.last_id)) return drop();
    ++site_.pages;
    page_ = site_.last_id;
    deadline_.cancel();
    stream_.async_read(buffer_, then(&Connection::on_message));
  }

  void on_message() {
    if (page_ == 0 || farewell_) return;
    if (!stream_.got_text()) return close(websocket::close_code::unknown_data);
    if (!rate_.allows(Clock::now()) ||
        !site_.handlers.received(page_, beast::buffers_to_string(buffer_.data()))) {
      return close(websocket::close_code::policy_error);
    }
    buffer_.clear();
    stream_.async_read(buffer_, then(&Connection::on_message));
  }

  void write_next() {
    writing_ = !outbox_.empty() || farewell_;
    if (!outbox_.empty()) {
      stream_.text(outbox_.front().text);
      stream_.async_write(asio::buffer(*outbox_.front().bytes), then(&Connection::on_written));
    } else if (farewell_) {
      stream_.async_close(*farewell_, then(&Connection::drop));
    }
  }

  void on_written() {
    backlog_ -= outbox_.front().bytes->size();
    outbox_.pop_front();
    write_next();
  }

  websocket::stream<tcp::socket, /*deflateSupported=*/false> stream_;
  Site& site_;
  asio::steady_timer deadline_{stream_.get_executor()};
  beast::flat_buffer buffer_;
  http::request_parser<http::empty_body> parser_;
  http::response<http::string_body> response_;

  PageId page_ = 0;
  RateLimit rate_{Clock::now()};
  std::deque<Message> outbox_;
  std::size_t backlog_ = 0;
  bool writing_ = false;
  std::optional<websocket::close_code> farewell_;
};

/// So that a program that the run starts cannot keep a socket open.
void keep_from_children(int descriptor) { fcntl(descriptor, F_SETFD, FD_CLOEXEC); }

/// Signals are for the run's thread, whose waits they must break.
std::thread thread_without_signals(std::function<void()> work) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  std::thread thread{std::move(work)};
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return thread;
}

}  // namespace

class Server::Loop {
 public:
  explicit Loop(Handlers handlers)
      : site_{Gate{acceptor_.local_endpoint().port()}, std::move(handlers)} {
    keep_from_children(acceptor_.native_handle());
    accept();
    thread_ = thread_without_signals([this] { context_.run(); });
  }

  ~Loop() {
    asio::post(context_, [this] {
      beast::error_code ignored;
      acceptor_.close(ignored);
      for (const auto& each : connections()) each->close(websocket::close_code::normal);
    });
    thread_.join();
  }

  const std::string& address() const { return site_.gate.address(); }

  void send(PageId page, Bytes bytes, bool text) {
    asio::post(context_, [this, page, bytes = std::move(bytes), text] {
      for (const auto& each : connections()) {
        if (each->page() == page) each->send(bytes, text);
      }
    });
  }

 private:
  /// The oldest first.
  std::vector<std::shared_ptr<Connection>> connections() {
    known_.remove_if([](const std::weak_ptr<Connection>& each) { return each.expired(); });
    return {known_.begin(), known_.end()};
  }

  void accept() {
    acceptor_.async_accept([this](beast::error_code error, tcp::socket socket) {
      if (!acceptor_.is_open()) return;
      if (!error) {
        welcome(std::move(socket));
        return accept();
      }
      retry_.expires_after(kTimeToRetry);
      retry_.async_wait([this](beast::error_code /*cancelled*/) { accept(); });
    });
  }

  // The oldest stranger makes room, so that idle connections cannot lock the user out.
  void welcome(tcp::socket socket) {
    std::vector<std::shared_ptr<Connection>> strangers = connections();
    std::erase_if(strangers, [](const auto& each) { return each->page() != 0; });
    while (strangers.size() >= kMostStrangers) {
      strangers.front()->drop();
      strangers.erase(strangers.begin());
    }
    keep_from_children(socket.native_handle());
    beast::error_code ignored;
    socket.set_option(tcp::no_delay{true}, ignored);
    const auto connection = std::make_shared<Connection>(std::move(socket), site_);
    known_.push_back(connection);
    connection->start();
  }

  asio::io_context context_{1};
  tcp::acceptor acceptor_{context_, {asio::ip::address_v4::loopback(), 0}};
  asio::steady_timer retry_{context_};
  Site site_;
  std::list<std::weak_ptr<Connection>> known_;
  std::thread thread_;
};

Server::Server(Handlers handlers) {
  try {
    loop_ = std::make_unique<Loop>(std::move(handlers));
  } catch (const boost::system::system_error& error) {
    throw InputError(std::string{"--live: cannot listen on 127.0.0.1: "} + error.what());
  }
}

Server::~Server() = default;

const std::string& Server::address() const { return loop_->address(); }

void Server::send_text(PageId page, std::string text) {
  loop_->send(page, std::make_shared<const std::string>(std::move(text)), true);
}

void Server::send_binary(PageId page, Bytes bytes) { loop_->send(page, std::move(bytes), false); }

}  // namespace tvsim::live
