print("about to fail");
throw "cannot load";
