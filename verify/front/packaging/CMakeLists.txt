# What `cmake --install` and `cpack` ship: the component `program`, and the component `library`.
include(CMakePackageConfigHelpers)

add_executable(lehmer_describe describe.cpp)
target_link_libraries(lehmer_describe PRIVATE lehmer_commands)
add_custom_command(TARGET lehmer_describe POST_BUILD
  COMMAND lehmer_describe lehmer.1 lehmer.bash BYPRODUCTS lehmer.1 lehmer.bash VERBATIM)
# So that a tree in which only the program was built can be installed.
add_dependencies(lehmer lehmer_describe lehmer_api)

install(TARGETS lehmer)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lehmer.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lehmer.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME lehmer)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/reports/report.schema.json ${PROJECT_BINARY_DIR}/reports/verify.html
  ${PROJECT_SOURCE_DIR}/reports/browser/verifier.js DESTINATION ${CMAKE_INSTALL_DATADIR}/lehmer)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lehmer)
install(TARGETS lehmer_api lehmer_verify lehmer_properties lehmer_reports lehmer_backends
  EXPORT lehmer-targets ARCHIVE COMPONENT library)
install(DIRECTORY ../api/include/ TYPE INCLUDE COMPONENT library)
install(EXPORT lehmer-targets NAMESPACE lehmer:: DESTINATION ${config_folder} COMPONENT library)
write_basic_package_version_file(lehmer-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES lehmer-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/lehmer-config-version.cmake
  DESTINATION ${config_folder} COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The lehmer contributors")
set(CPACK_PACKAGE_DESCRIPTION "Certifies Mersenne numbers, checks residues and validates Lucas-Lehmer programs.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME lehmer)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS "coq, libcoq-bignums, ocaml-findlib, libzarith-ocaml-dev, libsha-ocaml-dev")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME liblehmer-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
string(JOIN ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS libntl-dev libflint-dev libgmp-dev libhwy-dev
  librapidcheck-dev nlohmann-json3-dev libfmt-dev libssl-dev zlib1g-dev libb2-dev libprimesieve-dev)
include(CPack)
