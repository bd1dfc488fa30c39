import "absent" as m;

// expect error: ModuleNotFound 1:8 Module not found: absent
