# How every library, test and program in the project is declared.

function(tvsim_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Private headers are spelled from the root.
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers)
  # GCC 12 warns falsely about "literal" + std::string at -O3 (GCC bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 20
    CXX_EXTENSIONS OFF
    COMPILE_WARNING_AS_ERROR ${TVSIM_WARNINGS_AS_ERRORS}
    UNITY_BUILD ${TVSIM_UNITY_BUILD}
    UNITY_BUILD_BATCH_SIZE ${TVSIM_UNITY_BATCH_SIZE})
endfunction()

# Every .cpp in this folder and in the named subfolders.
function(tvsim_sources result)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# tvsim_library(NAME [FOLDERS sub...] [PUBLIC target...] [PRIVATE target...])
# Builds this folder as tvsim_NAME. Its public headers are those in include/, which only the targets
# that link it can find. A library that users link follows BUILD_SHARED_LIBS; the others are static.
function(tvsim_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;PUBLIC;PRIVATE")
  tvsim_sources(sources ${arg_FOLDERS})
  if(BUILD_SHARED_LIBS AND tvsim_${name} IN_LIST TVSIM_PUBLIC_LIBRARIES)
    add_library(tvsim_${name} SHARED ${sources})
    # Releases keep the source interface, but not the binary one.
    set_target_properties(tvsim_${name} PROPERTIES SOVERSION ${PROJECT_VERSION} DEFINE_SYMBOL "")
  else()
    add_library(tvsim_${name} STATIC ${sources})
  endif()
  tvsim_configure(tvsim_${name})
  # So that it links into a user's shared object. Nothing replaces its functions at load time, and
  # saying so lets them be inlined as they are in a program.
  set_target_properties(tvsim_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(tvsim_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(tvsim_${name} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  # Users of an installed copy need not have the libraries that are only headers.
  list(TRANSFORM arg_PRIVATE REPLACE "^(Boost::headers|nlohmann_json::.+)$" "$<BUILD_INTERFACE:\\1>")
  target_link_libraries(tvsim_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} fmt::fmt)
endfunction()

# Compiles the files that match PATTERN into TARGET, which then needs none at run time. The file
# INCLUDE holds an initialiser {"name", "text"} for each. A TOML file is named without its extension.
function(tvsim_embed_text target pattern include)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    cmake_path(GET file FILENAME name)
    string(REGEX REPLACE "\\.toml$" "" name ${name})
    file(READ ${file} text)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${include} CONTENT "@entries@" @ONLY)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

# tvsim_test(NAME [FOLDERS sub...] [LINK target...] [NEEDS target...])
# Builds this folder as NAME_tests. CTest runs each test in a process of its own, as SystemC
# elaborates only once. NEEDS names what the tests run or load: the program, firmware.
function(tvsim_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK;NEEDS")
  tvsim_sources(sources ${arg_FOLDERS})
  add_executable(${name}_tests ${sources})
  tvsim_configure(${name}_tests)
  # Test code compiles several times faster unoptimised, and the time goes in the models.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_link_libraries(${name}_tests PRIVATE ${arg_LINK} tvsim_harness fmt::fmt)
  if(arg_NEEDS)
    add_dependencies(${name}_tests ${arg_NEEDS})
  endif()
  gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. DISCOVERY_TIMEOUT 120
                       NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)
endfunction()

# tvsim_node_test(NAME SCRIPT)
# Runs SCRIPT, which is written with node:test, as the test NAME. It finds its folders through
# testbenches/harness/places.mjs, and its packages where `npm ci` puts them.
function(tvsim_node_test name script)
  add_test(NAME ${name} COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES
    TIMEOUT 600 ENVIRONMENT TVSIM_BUILD_DIR=${PROJECT_BINARY_DIR})
endfunction()
