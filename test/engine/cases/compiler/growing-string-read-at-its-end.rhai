let s = "";
let seen = 0;
for i in 0..400 {
    s += `${i},`;
    if s.ends_with("9,") { s.pop(); s += "😀"; }
    if s[-1] == ',' && s.starts_with("0,1") { seen += s.sub_string(-5).len(); }
}
[s.len(), seen, s[200], s.sub_string(120, 20)]
// expect value: array [1490, 1794, 7, "3,44,45,46,47,48,49😀"]
