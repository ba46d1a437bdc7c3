# What `cmake --install` and CPack give. Nothing in it names its prefix, so it can be moved.
include(CMakePackageConfigHelpers)

set(TVSIM_DATA_DIR ${CMAKE_INSTALL_DATADIR}/tvsim)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/tvsim)

# The library
foreach(library IN LISTS TVSIM_PUBLIC_LIBRARIES)
  string(REPLACE tvsim_ "" name ${library})
  set_target_properties(${library} PROPERTIES
    EXPORT_NAME ${name} INSTALL_RPATH $ORIGIN INSTALL_RPATH_USE_LINK_PATH ON)
endforeach()
install(TARGETS tvsim_public ${TVSIM_PUBLIC_LIBRARIES} EXPORT tvsimTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

foreach(library IN ITEMS tvsim_public ${TVSIM_PUBLIC_LIBRARIES})
  get_target_property(folder ${library} SOURCE_DIR)
  install(DIRECTORY ${folder}/include/tvsim TYPE INCLUDE)
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/tvsim TYPE INCLUDE)

# The program, and what it works with
if(TVSIM_BUILD_PROGRAM)
  set_target_properties(tvsim_program PROPERTIES EXPORT_NAME program INSTALL_RPATH_USE_LINK_PATH ON)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET tvsim_program APPEND PROPERTY INSTALL_RPATH $ORIGIN/${bin_to_lib})
  endif()
  install(TARGETS tvsim_program EXPORT tvsimTargets)
  install(DIRECTORY platforms/kits DESTINATION ${TVSIM_DATA_DIR})
  install(FILES ${PROJECT_BINARY_DIR}/tvsim.vsix editors/emacs/dap-tvsim.el
          DESTINATION ${TVSIM_DATA_DIR}/editors)
endif()
if(TVSIM_BUILD_PROGRAM AND TVSIM_BUILD_FIRMWARE)
  install(DIRECTORY platforms/boards DESTINATION ${TVSIM_DATA_DIR} PATTERN CMakeLists.txt EXCLUDE
          PATTERN *.sources EXCLUDE)
  # The caption demo's character ROM is made from DejaVu, whose licence must go with it.
  install(FILES /usr/share/doc/fonts-dejavu-core/copyright OPTIONAL
          DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright.dejavu)
endif()
install(DIRECTORY traces/rules testbenches/consumer DESTINATION ${TVSIM_DATA_DIR}
        REGEX "/consumer/build[^/]*$" EXCLUDE)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

# find_package(tvsim)
install(EXPORT tvsimTargets NAMESPACE tvsim:: DESTINATION ${package_dir})
configure_package_config_file(cmake/tvsimConfig.cmake.in package/tvsimConfig.cmake
  INSTALL_DESTINATION ${package_dir} PATH_VARS TVSIM_DATA_DIR NO_SET_AND_CHECK_MACRO)
# Every release keeps what the earlier ones offered.
write_basic_package_version_file(package/tvsimConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/TvsimPlugin.cmake cmake/TvsimSystemC.cmake
              ${PROJECT_BINARY_DIR}/package/tvsimConfig.cmake
              ${PROJECT_BINARY_DIR}/package/tvsimConfigVersion.cmake
        DESTINATION ${package_dir})

# pkg-config tvsim
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN TVSIM_PUBLIC_LIBRARIES " -l" link_names)
configure_file(cmake/tvsim.pc.in package/tvsim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/tvsim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB TGZ)
  set(CPACK_PACKAGE_VENDOR "The tvsim authors")
  set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
  set(CPACK_PACKAGE_DESCRIPTION
      "The M37271, M37280, M37281, 83C053, 83C054, 87C054 and MB88313, as a program
and a C++ library, with a timing checker, firmware kits and example boards.")
  set(CPACK_PACKAGE_FILE_NAME
      tvsim-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  # dpkg-shlibdeps finds what the program needs. These are for linking to the library.
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libsystemc-dev, libfmt-dev, libpng-dev, libtomlplusplus-dev, zlib1g-dev, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, cc65, sdcc, gtkwave, verilator, libngspice0, ngspice")
  include(CPack)
endif()
