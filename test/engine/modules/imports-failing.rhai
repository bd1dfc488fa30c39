import "throws-on-load" as inner;
