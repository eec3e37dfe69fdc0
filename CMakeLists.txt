# Builds mppg with Cargo, offers it as mppg::mppg (shared) and mppg::static, and installs it.
cmake_minimum_required(VERSION 3.21)
file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(mppg VERSION ${version} LANGUAGES C DESCRIPTION "Exact solver for mean-payoff parity games")
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

option(MPPG_INSTALL "Also build the mppg program, and install everything" ${PROJECT_IS_TOP_LEVEL})
option(MPPG_SYNTHESIS "Include synthesis from specifications" ON)
set(MPPG_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
find_program(MPPG_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)

# The ABI only grows, so the number in the library's name stays.
if(APPLE)
  set(soname libmppg.0.dylib)
  set(versioned_name libmppg.${PROJECT_VERSION}.dylib)
  set(soname_flag -Wl,-install_name,@rpath/${soname})
  set(system_libraries m)
elseif(UNIX)
  set(soname libmppg.so.0)
  set(versioned_name libmppg.so.${PROJECT_VERSION})
  set(soname_flag -Wl,-soname,${soname})
  set(system_libraries pthread dl m rt)
else()
  message(FATAL_ERROR "This CMake project supports Linux and macOS. Elsewhere, run `cargo build --release`.")
endif()

set(built "${MPPG_TARGET_DIR}/release")
set(libdir "${PROJECT_BINARY_DIR}/lib")
set(includedir "${PROJECT_SOURCE_DIR}/include")
set(link_name libmppg${CMAKE_SHARED_LIBRARY_SUFFIX})
set(cargo_flags --release --locked --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml" --target-dir "${MPPG_TARGET_DIR}")
set(headers include/mppg.h include/mppg.hpp)
list(APPEND cargo_flags --no-default-features)
if(MPPG_SYNTHESIS)
  list(APPEND cargo_flags --features synthesis)
  list(APPEND headers include/mppg_synthesis.h include/mppg_synthesis.hpp)
endif()
file(MAKE_DIRECTORY "${libdir}")
add_custom_target(mppg_library ALL
  COMMAND "${MPPG_CARGO}" rustc ${cargo_flags} --lib --crate-type cdylib,staticlib
          -- -C link-arg=${soname_flag}
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/${link_name}" "${libdir}/${versioned_name}"
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${built}/libmppg.a" "${libdir}/libmppg.a"
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${versioned_name} "${libdir}/${soname}"
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${soname} "${libdir}/${link_name}"
  BYPRODUCTS "${libdir}/${versioned_name}" "${libdir}/libmppg.a"
  USES_TERMINAL VERBATIM)

set(scope GLOBAL)
configure_file(cmake/mppg-targets.cmake.in build-targets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/build-targets.cmake")
add_dependencies(mppg::mppg mppg_library)
add_dependencies(mppg::static mppg_library)

if(MPPG_INSTALL)
  add_custom_target(mppg_program ALL COMMAND "${MPPG_CARGO}" build ${cargo_flags} --features cli --bin mppg
    USES_TERMINAL VERBATIM)
  add_dependencies(mppg_program mppg_library)
  install(PROGRAMS "${built}/mppg" TYPE BIN)
  install(DIRECTORY "${libdir}/" TYPE LIB USE_SOURCE_PERMISSIONS)
  install(FILES ${headers} TYPE INCLUDE)
  install(FILES LICENSE-MIT LICENSE-APACHE TYPE DOC)

  # Both descriptions find the headers from their own place, so the installed tree can move.
  file(RELATIVE_PATH to_includes "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
  set(libdir "\${CMAKE_CURRENT_LIST_DIR}/../..")
  set(includedir "${libdir}/${to_includes}")
  set(scope "")
  configure_file(cmake/mppg-targets.cmake.in package/mppg-config.cmake @ONLY)
  write_basic_package_version_file(package/mppg-config-version.cmake COMPATIBILITY AnyNewerVersion)
  install(DIRECTORY "${PROJECT_BINARY_DIR}/package/" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/mppg")
  list(JOIN system_libraries " -l" system_flags)
  configure_file(cmake/mppg.pc.in mppg.pc @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/mppg.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()
