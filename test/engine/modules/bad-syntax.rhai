fn broken( { }
