# Run at install time. Copies the shared libraries that `program` needs into lib/, under the names that it asks for, each
# with its licence where Debian's package manager knows it. The C and C++ runtimes are on every system.
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${program} RESOLVED_DEPENDENCIES_VAR libraries
     PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
set(folder $ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/lib)
file(MAKE_DIRECTORY ${folder})
foreach(library ${libraries})
  get_filename_component(name ${library} NAME)
  file(REAL_PATH ${library} file)
  file(COPY_FILE ${file} ${folder}/${name})
  execute_process(COMMAND dpkg-query --search */${name} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  if(package AND EXISTS /usr/share/doc/${package}/copyright)
    file(COPY_FILE /usr/share/doc/${package}/copyright ${folder}/${name}.copyright)
  endif()
endforeach()
