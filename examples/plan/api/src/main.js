console.log("The API is up");
