let m = #{};
m.tag = 1;
m.set_tag(2);
[m, m.tag, m.tag()]

// expect value: array [#{"tag": 1}, 1, 2]
