find_package(nlohmann_json REQUIRED)
find_path(MUSTACHE_HEADERS mustache.hpp PATH_SUFFIXES kainjow REQUIRED)

# Each file of templates/ becomes a {name, text} pair in the program, so that pages need no files at run time.
file(GLOB templates CONFIGURE_DEPENDS templates/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${templates})
set(embedded "")
foreach(template IN LISTS templates)
  get_filename_component(name ${template} NAME_WE)
  file(READ ${template} text)
  string(APPEND embedded "{\"${name}\", R\"template(${text})template\"},\n")
endforeach()
file(CONFIGURE OUTPUT embedded_templates.inc CONTENT "@embedded@" @ONLY)

# verify.html is one file: each @NAME@ in its frame stands for the text of a script or a style sheet.
set(parts templates/style.css browser/page.css browser/verifier.js browser/evidence.js
  browser/certificate.js browser/files.js browser/page.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
foreach(part IN LISTS parts)
  get_filename_component(name ${part} NAME)
  file(READ ${part} ${name})
endforeach()
configure_file(browser/verify.html.in verify.html @ONLY)
file(READ ${CMAKE_CURRENT_BINARY_DIR}/verify.html page)
file(CONFIGURE OUTPUT embedded_verifier.inc CONTENT "R\"page(@page@)page\"" @ONLY)

add_library(lehmer_reports STATIC)
lehmer_source_folders(folders)
lehmer_sources(lehmer_reports ${folders})
target_include_directories(lehmer_reports SYSTEM PRIVATE ${MUSTACHE_HEADERS} ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(lehmer_reports PRIVATE LEHMER_VERSION="${PROJECT_VERSION}")
target_link_libraries(lehmer_reports PUBLIC nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
