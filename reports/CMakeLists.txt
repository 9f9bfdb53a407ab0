find_package(nlohmann_json REQUIRED)

add_library(lehmer_reports STATIC)
lehmer_source_folders(folders)
lehmer_sources(lehmer_reports ${folders})
target_link_libraries(lehmer_reports PUBLIC nlohmann_json::nlohmann_json PRIVATE fmt::fmt)
