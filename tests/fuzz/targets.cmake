# Opt-in, for Clang: configure with -DLEHMER_SANITIZE=address,undefined,fuzzer-no-link and build fuzz_readers.
if(LEHMER_SANITIZE MATCHES "fuzzer")
  find_package(OpenSSL REQUIRED COMPONENTS Crypto)
  find_package(ZLIB REQUIRED)
  add_executable(fuzz_readers EXCLUDE_FROM_ALL)
  # Only the folders that reading needs.
  set(fuzzed_folders claims diagnosis formats formats/json support)
  list(TRANSFORM fuzzed_folders PREPEND ${PROJECT_SOURCE_DIR}/verify/)
  lehmer_sources(fuzz_readers fuzz ${fuzzed_folders})
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_readers PRIVATE lehmer_backends lehmer_reports fmt::fmt Threads::Threads
    OpenSSL::Crypto ZLIB::ZLIB ${PRIMESIEVE_LIBRARY} ${GMPXX_LIBRARY} ${GMP_LIBRARY})
endif()
