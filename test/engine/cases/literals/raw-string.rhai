#"C:\new\table "quoted" ${not} # done"#

// expect value: string "C:\\new\\table \"quoted\" ${not} # done"
