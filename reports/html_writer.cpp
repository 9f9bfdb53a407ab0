// The report as one self-contained page. All markup is in templates/, and every value is escaped on its way
// in.
#include <mustache.hpp>
#include <ostream>
#include <stdexcept>

#include "reports/page_view.hpp"
#include "reports/plain_text.hpp"
#include "reports/writers.hpp"

namespace lehmer::reports {
namespace {

namespace mustache = kainjow::mustache;

constexpr std::pair<const char*, const char*> kTemplates[] = {
#include "embedded_templates.inc"
};

/// Null and the empty string count as false, so that a section can test for them.
mustache::data template_data(const Json& view) {
  if (view.is_boolean()) return view.get<bool>();
  if (view.is_number()) return view.dump();
  if (view.is_string()) {
    const auto& text = view.get_ref<const std::string&>();
    return text.empty() ? mustache::data(false) : mustache::data(text);
  }
  if (view.is_null()) return false;
  mustache::data data(view.is_array() ? mustache::data::type::list : mustache::data::type::object);
  for (auto item = view.begin(); item != view.end(); ++item) {
    if (view.is_array()) {
      data.push_back(template_data(*item));
    } else {
      data.set(item.key(), template_data(*item));
    }
  }
  return data;
}

}  // namespace

std::string_view verifier_page() {
  return
#include "embedded_verifier.inc"
      ;
}

void write_html(std::ostream& out, const Report& report) {
  mustache::data data = template_data(page_view(report));
  // A partial is looked up like a value, and the prefix keeps any value from being taken for one.
  for (const auto& [name, text] : kTemplates) data.set(std::string("templates/") + name, text);
  mustache::mustache page("{{>templates/page}}");
  page.set_custom_escape([](const std::string& text) { return escape_markup(harmless_block(text)); });
  page.render(data, out);
  if (!page.is_valid()) throw std::logic_error("a page template is broken: " + page.error_message());
}

}  // namespace lehmer::reports
