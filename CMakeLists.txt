cmake_minimum_required(VERSION 3.24)
project(tvsim VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "SystemC models of TV control chips")

option(TVSIM_BUILD_PROGRAM "Build the tvsim command (needs FreeType and Boost.ProgramOptions)"
       ${PROJECT_IS_TOP_LEVEL})
option(TVSIM_BUILD_FIRMWARE "Build the example boards' firmware (needs cc65 and SDCC)"
       ${PROJECT_IS_TOP_LEVEL})
option(TVSIM_BUILD_TESTS "Build the tests and benchmarks (needs the program and the firmware)"
       ${PROJECT_IS_TOP_LEVEL})
option(TVSIM_INSTALL "Add the rules for cmake --install and CPack" ${PROJECT_IS_TOP_LEVEL})
option(TVSIM_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
option(TVSIM_UNITY_BUILD "Compile sources in batches, so that SystemC is parsed less often" ON)
set(TVSIM_UNITY_BATCH_SIZE 24 CACHE STRING "Sources in a batch; 0 for a whole target")
set(TVSIM_CORPUS_DIR "" CACHE PATH "Outside test data; tests that need it are skipped without it")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(TvsimPlugin)
include(TvsimSystemC)
include(TvsimTargets)
find_package(fmt REQUIRED)

# What users link to, each before those that it uses.
set(TVSIM_PUBLIC_LIBRARIES loader reports formats platforms traces support board m372xx m740 mtv
                           mcs51 tvdc core)
list(TRANSFORM TVSIM_PUBLIC_LIBRARIES PREPEND tvsim_)

add_subdirectory(models)
add_subdirectory(support)
add_subdirectory(traces)
add_subdirectory(platforms)

# tvsim::tvsim, which is what users link to.
add_library(tvsim_public INTERFACE)
add_library(tvsim::tvsim ALIAS tvsim_public)
set_target_properties(tvsim_public PROPERTIES EXPORT_NAME tvsim)
target_include_directories(tvsim_public INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(tvsim_public INTERFACE ${TVSIM_PUBLIC_LIBRARIES})

if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(layers ALL
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/CheckLayers.cmake)
  include(TvsimDoxygen)
endif()
if(TVSIM_BUILD_PROGRAM)
  add_subdirectory(tools)
  add_subdirectory(editors)
endif()
# The kits run the program, and the tests run both.
if(TVSIM_BUILD_PROGRAM AND TVSIM_BUILD_FIRMWARE)
  include(platforms/kits/m740/firmware.cmake)
  include(platforms/kits/mtv/firmware.cmake)
  add_subdirectory(platforms/boards)
  if(TVSIM_BUILD_TESTS)
    enable_testing()
    add_subdirectory(testbenches)
  endif()
endif()
if(TVSIM_INSTALL)
  include(TvsimInstall)
endif()
