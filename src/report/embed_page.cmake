# Joins the files under page/ into one HTML text, which report.cpp includes as a string literal.
set(page_folder ${CMAKE_CURRENT_LIST_DIR}/page)
file(GLOB page_files ${page_folder}/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})

file(READ ${page_folder}/page.css PAGE_STYLE)
set(PAGE_SCRIPT "")
foreach(script IN ITEMS data.js camera.js layout.js charts.js page.js)
  file(READ ${page_folder}/${script} text)
  string(APPEND PAGE_SCRIPT "${text}\n")
endforeach()
file(READ ${page_folder}/page.html PAGE)
string(CONFIGURE "${PAGE}" PAGE @ONLY)
file(CONFIGURE OUTPUT generated/report_page.inc CONTENT "R\"page(@PAGE@)page\"\n" @ONLY)
set_property(SOURCE ${CMAKE_CURRENT_LIST_DIR}/report.cpp
  PROPERTY INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
