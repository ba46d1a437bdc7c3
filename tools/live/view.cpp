#include "tools/live/view.h"

#include <tvsim/board/video/monitor.h>
#include <tvsim/core/simulation.h>
#include <tvsim/support/input_error.h>

#include <atomic>
#include <map>
#include <memory>
#include <nlohmann/json.hpp>
#include <utility>

#include "tools/live/controls.h"
#include "tools/live/line_scope.h"
#include "tools/live/readings.h"
#include "tools/live/recording.h"
#include "tools/live/request.h"
#include "tools/live/server.h"
#include "tools/run/notice.h"
#include "tools/run/options.h"

namespace tvsim::live {
namespace {

using Json = nlohmann::json;
using WallClock = std::chrono::steady_clock;

/// Sent to a page, but not yet shown. A slow page gets no more, and so misses frames. This many
/// can come at once, when a run catches up with its pace.
constexpr int kMostUpdatesUnderWay = 4;
/// From all pages, while the run is held up, as by a pipe that nobody reads.
constexpr int kMostRequestsWaiting = 1000;
constexpr std::chrono::milliseconds kStatusInterval{100};
constexpr std::chrono::milliseconds kDetailInterval{250};
constexpr std::chrono::milliseconds kSpeedInterval{500};
/// Above real time, so that drawing does not take all of the gain.
constexpr std::chrono::milliseconds kFastFrameInterval{33};
/// A step ends after this if no VSYNC comes.
constexpr Time kLongestStep = 25ms;

/// The width and the height, each as two bytes with the low one first, and then R, G and B.
Bytes frame_message(const Picture& picture) {
  std::string bytes;
  bytes.reserve(4 + picture.pixels.size() * sizeof(Rgb));
  for (const int size : {picture.width, picture.height}) {
    bytes += {static_cast<char>(size), static_cast<char>(size >> 8)};
  }
  bytes.append(reinterpret_cast<const char*>(picture.pixels.data()),
               picture.pixels.size() * sizeof(Rgb));
  return std::make_shared<const std::string>(std::move(bytes));
}

std::string reason_for(const run::Pause& pause) {
  if (!pause.text.empty()) return pause.text;
  return pause.cause == run::Pause::Cause::breakpoint ? "at a breakpoint" : "";
}

class View {
 public:
  explicit View(run::Control& control);

  const std::string& address() const { return server_->address(); }
  void update_pages();
  void note_pause();
  void restart_meter();
  void end();

 private:
  struct Page {
    int under_way = 0;
    bool stale = true;  ///< It has asked for something, or the run has paused or gone on.
    std::vector<Board::NamedNet> nets;
    request::Line line;
    Time frame_end{};
    std::uint64_t diagnostics = 0;
    WallClock::time_point updated;
    WallClock::time_point detailed;
  };

  Server::Handlers handlers();
  bool post(std::function<void()> task);
  void open(PageId id);
  void receive(PageId id, const std::string& message);
  void serve(PageId id, const Request& asked);
  void close(PageId id);
  void note_field();
  void note_change();
  void fetch_frame();
  void measure_speed();
  void update(PageId id, Page& page);
  Json status(const Page& page) const;
  Json line_reading(const request::Line& line) const;
  Json saved_file() const;
  void send(PageId id, const char* type, Json message);

  run::Control& control_;
  const Board& board_ = control_.scene().board;
  Controls controls_{control_};
  Json parts_ = controls_.description();
  Recording recording_{control_};
  Monitor* monitor_ = nullptr;
  std::optional<LineScope> scope_;
  std::map<PageId, Page> pages_;
  bool stepping_ = false;
  Time last_field_{};

  std::optional<Monitor::Frame> frame_;
  Bytes frame_bytes_;
  bool frame_may_be_old_ = false;
  WallClock::time_point fetched_;

  Time metered_from_{};
  WallClock::time_point metered_since_ = WallClock::now();
  std::optional<double> measured_speed_;

  std::shared_ptr<run::Mailbox> mailbox_ = control_.mailbox();
  std::atomic<int> waiting_ = 0;
  std::optional<Server> server_;  // Last, since its thread uses the two above.
};

View::View(run::Control& control) : control_(control) {
  for (const Board::Fitted& fitted : board_.parts()) {
    if (monitor_ == nullptr) monitor_ = dynamic_cast<Monitor*>(fitted.part.get());
  }
  if (monitor_ != nullptr) {
    scope_.emplace(board_, *monitor_);
    monitor_->on_field([this] { note_field(); });
  }
  server_.emplace(handlers());
}

Server::Handlers View::handlers() {
  return {.opened = [this](PageId id) { return post([this, id] { open(id); }); },
          .received =
              [this](PageId id, std::string message) {
                return post([this, id, text = std::move(message)] { receive(id, text); });
              },
          .closed = [this](PageId id) { mailbox_->post([this, id] { close(id); }); }};
}

bool View::post(std::function<void()> task) {
  if (waiting_ >= kMostRequestsWaiting) return false;
  ++waiting_;
  mailbox_->post([this, task = std::move(task)] {
    --waiting_;
    task();
    update_pages();
  });
  return true;
}

void View::open(PageId id) {
  pages_[id];
  send(id, "board",
       {{"name", control_.scene().options.board.name()},
        {"hasMonitor", monitor_ != nullptr},
        {"hasScreen", !board_.chips().empty()},
        {"parts", parts_},
        {"nets", board_.pin_names()},
        {"usualNets", usual_nets(board_)}});
}

void View::receive(PageId id, const std::string& message) {
  try {
    serve(id, parse_request(message));
  } catch (const std::exception& error) {
    send(id, "refusal", {{"text", error.what()}});
  }
}

void View::serve(PageId id, const Request& asked) {
  using namespace request;
  Page& page = pages_.at(id);
  if (std::holds_alternative<Ready>(asked)) {
    page.under_way = std::max(page.under_way - 1, 0);
    return;
  }
  note_change();
  if (std::holds_alternative<Pause>(asked)) {
    control_.pause();
  } else if (std::holds_alternative<Go>(asked)) {
    stepping_ = false;
    control_.go();
  } else if (std::holds_alternative<Step>(asked)) {
    stepping_ = true;
    control_.go(now() + kLongestStep);
  } else if (const auto* speed = std::get_if<Speed>(&asked)) {
    control_.set_speed(speed->times_real);
    restart_meter();
  } else if (const auto* key = std::get_if<Key>(&asked)) {
    controls_.move_key(id, *key);
  } else if (const auto* act = std::get_if<Act>(&asked)) {
    controls_.act(*act);
  } else if (const auto* watch = std::get_if<Watch>(&asked)) {
    std::vector<Board::NamedNet> nets;
    for (const std::string& name : watch->nets) nets.push_back({name, &board_.pin({name})});
    page.nets = std::move(nets);
  } else if (const auto* line = std::get_if<Line>(&asked)) {
    page.line = *line;
  } else if (const auto* expect = std::get_if<Expect>(&asked)) {
    recording_.expect(*expect);
  } else {
    send(id, "file", saved_file());
  }
}

void View::close(PageId id) {
  pages_.erase(id);
  controls_.release_keys_of(id);
}

// A step ends between moments, where a plain run can end too.
void View::note_field() {
  last_field_ = now();
  frame_may_be_old_ = true;
  if (std::exchange(stepping_, false) && !control_.paused()) {
    control_.go(std::chrono::floor<std::chrono::microseconds>(now()) + 1us);
  }
}

void View::note_change() {
  for (auto& [id, page] : pages_) page.stale = true;
}

void View::note_pause() {
  stepping_ = false;
  note_change();
  update_pages();
}

void View::restart_meter() {
  metered_from_ = now();
  metered_since_ = WallClock::now();
  measured_speed_.reset();
  note_change();
}

void View::measure_speed() {
  const std::chrono::duration<double> wall = WallClock::now() - metered_since_;
  if (wall < kSpeedInterval || control_.paused()) return;
  measured_speed_ = seconds(now() - std::exchange(metered_from_, now())) / wall.count();
  metered_since_ = WallClock::now();
}

void View::fetch_frame() {
  const bool fast = !control_.paused() && control_.speed().value_or(2) > 1;
  if (!frame_may_be_old_ || (fast && WallClock::now() < fetched_ + kFastFrameInterval)) return;
  frame_may_be_old_ = false;
  std::optional<Monitor::Frame> last = monitor_->last_frame();
  if (!last || (frame_ && frame_->end == last->end)) return;
  frame_ = std::move(last);
  frame_bytes_ = frame_message(frame_->picture);
  fetched_ = WallClock::now();
}

void View::update_pages() {
  measure_speed();
  for (auto& [id, page] : pages_) {
    if (page.under_way < kMostUpdatesUnderWay) update(id, page);
  }
}

void View::update(PageId id, Page& page) {
  fetch_frame();
  const WallClock::time_point wall = WallClock::now();
  const bool new_frame = frame_ && frame_->end != page.frame_end;
  const bool due = !control_.paused() && wall >= page.updated + kStatusInterval;
  if (!new_frame && !due && !page.stale) return;

  Json message = status(page);
  if (page.stale || wall >= page.detailed + kDetailInterval) {
    page.detailed = wall;
    if (page.line.row && !frame_may_be_old_) message["line"] = line_reading(page.line);
    if (const std::uint64_t raised = diagnostics_raised();
        std::exchange(page.diagnostics, raised) != raised) {
      message["diagnostics"] = diagnostics_reading(control_.scene());
    }
  }
  if (new_frame) {
    page.frame_end = frame_->end;
    server_->send_binary(id, frame_bytes_);
  }
  send(id, "status", std::move(message));
  page.stale = false;
  page.updated = wall;
  ++page.under_way;
}

Json View::status(const Page& page) const {
  Json nets = Json::array();
  for (const Board::NamedNet& net : page.nets) nets.push_back(net_reading(net));
  const auto or_null = [](std::optional<double> value) { return value ? Json(*value) : Json(); };
  const std::optional<run::Pause>& pause = control_.paused();
  return {{"time", seconds(now())},
          {"paused", pause.has_value()},
          {"reason", pause ? reason_for(*pause) : ""},
          {"speed", or_null(control_.speed())},
          {"measuredSpeed", or_null(measured_speed_)},
          {"hasSync", frame_ && now() - last_field_ < run::kLongestWithoutSync},
          {"nets", nets},
          {"sliders", controls_.slider_values()},
          {"screen", recording_.screen_rows()},
          {"events", control_.acts().size()},
          {"expectations", recording_.expectations()}};
}

Json View::line_reading(const request::Line& line) const {
  try {
    if (!frame_) throw InputError("there is no picture yet");
    plot::Diagram diagram = scope_->diagram(*frame_, *line.row);
    diagram.width = line.width;
    return {{"row", *line.row}, {"svg", plot::to_svg(plot::draw(diagram))}};
  } catch (const InputError& error) {
    return {{"row", *line.row}, {"problem", error.what()}};
  }
}

Json View::saved_file() const {
  return {{"name", recording_.file_name()}, {"text", recording_.board_file()}};
}

void View::send(PageId id, const char* type, Json message) {
  message["type"] = type;
  server_->send_text(id, message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

// Each page gets the file unasked, so that it can still be saved.
void View::end() {
  fetched_ = {};
  note_change();
  for (auto& [id, page] : pages_) {
    update(id, page);
    send(id, "end", saved_file());
  }
  pages_.clear();
  server_.reset();
}

}  // namespace

void attend(run::Control& control) {
  const auto view = std::make_shared<View>(control);
  control.set_speed(1);
  control.on_progress([view] { view->update_pages(); });
  control.on_pause([view](const run::Pause& /*why*/) { view->note_pause(); });
  control.on_go([view] { view->restart_meter(); });
  control.on_end([view] { view->end(); });
  run::notice("the live view is at " + view->address());
}

}  // namespace tvsim::live
