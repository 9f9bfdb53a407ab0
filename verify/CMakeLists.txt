find_package(CLI11 REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(PRIMESIEVE_LIBRARY primesieve REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

lehmer_source_folders(folders)
set(cli_folders ${folders})
list(FILTER folders EXCLUDE REGEX "/cli")
list(FILTER cli_folders INCLUDE REGEX "/cli")

add_library(lehmer_verify STATIC)
lehmer_sources(lehmer_verify ${folders})
target_compile_definitions(lehmer_verify PUBLIC LEHMER_VERSION="${PROJECT_VERSION}")
target_link_libraries(lehmer_verify
  PUBLIC lehmer_backends lehmer_properties lehmer_reports fmt::fmt Threads::Threads
         ${GMPXX_LIBRARY} ${GMP_LIBRARY}
  PRIVATE OpenSSL::Crypto ZLIB::ZLIB ${PRIMESIEVE_LIBRARY})

add_executable(lehmer)
lehmer_sources(lehmer ${cli_folders})
# CLI11 takes as long to compile as the rest of its folder, and seldom changes.
set_source_files_properties(cli/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
set_target_properties(lehmer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(lehmer PRIVATE lehmer_verify CLI11::CLI11)
