export let count = 1;
count += 1;
return;
count += 1;
