graph [
  name "Zachary's Karate Club"
  node [
    id 0
    label "Member 1"
    club "Mr. Hi"
  ]
  node [
    id 1
    label "Member 2"
    club "Mr. Hi"
  ]
  node [
    id 2
    label "Member 3"
    club "Mr. Hi"
  ]
  node [
    id 3
    label "Member 4"
    club "Mr. Hi"
  ]
  node [
    id 4
    label "Member 5"
    club "Mr. Hi"
  ]
  node [
    id 5
    label "Member 6"
    club "Mr. Hi"
  ]
  node [
    id 6
    label "Member 7"
    club "Mr. Hi"
  ]
  node [
    id 7
    label "Member 8"
    club "Mr. Hi"
  ]
  node [
    id 8
    label "Member 9"
    club "Mr. Hi"
  ]
  node [
    id 9
    label "Member 10"
    club "Officer"
  ]
  node [
    id 10
    label "Member 11"
    club "Mr. Hi"
  ]
  node [
    id 11
    label "Member 12"
    club "Mr. Hi"
  ]
  node [
    id 12
    label "Member 13"
    club "Mr. Hi"
  ]
  node [
    id 13
    label "Member 14"
    club "Mr. Hi"
  ]
  node [
    id 14
    label "Member 15"
    club "Officer"
  ]
  node [
    id 15
    label "Member 16"
    club "Officer"
  ]
  node [
    id 16
    label "Member 17"
    club "Mr. Hi"
  ]
  node [
    id 17
    label "Member 18"
    club "Mr. Hi"
  ]
  node [
    id 18
    label "Member 19"
    club "Officer"
  ]
  node [
    id 19
    label "Member 20"
    club "Mr. Hi"
  ]
  node [
    id 20
    label "Member 21"
    club "Officer"
  ]
  node [
    id 21
    label "Member 22"
    club "Mr. Hi"
  ]
  node [
    id 22
    label "Member 23"
    club "Officer"
  ]
  node [
    id 23
    label "Member 24"
    club "Officer"
  ]
  node [
    id 24
    label "Member 25"
    club "Officer"
  ]
  node [
    id 25
    label "Member 26"
    club "Officer"
  ]
  node [
    id 26
    label "Member 27"
    club "Officer"
  ]
  node [
    id 27
    label "Member 28"
    club "Officer"
  ]
  node [
    id 28
    label "Member 29"
    club "Officer"
  ]
  node [
    id 29
    label "Member 30"
    club "Officer"
  ]
  node [
    id 30
    label "Member 31"
    club "Officer"
  ]
  node [
    id 31
    label "Member 32"
    club "Officer"
  ]
  node [
    id 32
    label "Member 33"
    club "Officer"
  ]
  node [
    id 33
    label "Member 34"
    club "Officer"
  ]
  edge [
    source 0
    target 1
    weight 4
  ]
  edge [
    source 0
    target 2
    weight 5
  ]
  edge [
    source 0
    target 3
    weight 3
  ]
  edge [
    source 0
    target 4
    weight 3
  ]
  edge [
    source 0
    target 5
    weight 3
  ]
  edge [
    source 0
    target 6
    weight 3
  ]
  edge [
    source 0
    target 7
    weight 2
  ]
  edge [
    source 0
    target 8
    weight 2
  ]
  edge [
    source 0
    target 10
    weight 2
  ]
  edge [
    source 0
    target 11
    weight 3
  ]
  edge [
    source 0
    target 12
    weight 1
  ]
  edge [
    source 0
    target 13
    weight 3
  ]
  edge [
    source 0
    target 17
    weight 2
  ]
  edge [
    source 0
    target 19
    weight 2
  ]
  edge [
    source 0
    target 21
    weight 2
  ]
  edge [
    source 0
    target 31
    weight 2
  ]
  edge [
    source 1
    target 2
    weight 6
  ]
  edge [
    source 1
    target 3
    weight 3
  ]
  edge [
    source 1
    target 7
    weight 4
  ]
  edge [
    source 1
    target 13
    weight 5
  ]
  edge [
    source 1
    target 17
    weight 1
  ]
  edge [
    source 1
    target 19
    weight 2
  ]
  edge [
    source 1
    target 21
    weight 2
  ]
  edge [
    source 1
    target 30
    weight 2
  ]
  edge [
    source 2
    target 3
    weight 3
  ]
  edge [
    source 2
    target 7
    weight 4
  ]
  edge [
    source 2
    target 8
    weight 5
  ]
  edge [
    source 2
    target 9
    weight 1
  ]
  edge [
    source 2
    target 13
    weight 3
  ]
  edge [
    source 2
    target 27
    weight 2
  ]
  edge [
    source 2
    target 28
    weight 2
  ]
  edge [
    source 2
    target 32
    weight 2
  ]
  edge [
    source 3
    target 7
    weight 3
  ]
  edge [
    source 3
    target 12
    weight 3
  ]
  edge [
    source 3
    target 13
    weight 3
  ]
  edge [
    source 4
    target 6
    weight 2
  ]
  edge [
    source 4
    target 10
    weight 3
  ]
  edge [
    source 5
    target 6
    weight 5
  ]
  edge [
    source 5
    target 10
    weight 3
  ]
  edge [
    source 5
    target 16
    weight 3
  ]
  edge [
    source 6
    target 16
    weight 3
  ]
  edge [
    source 8
    target 30
    weight 3
  ]
  edge [
    source 8
    target 32
    weight 3
  ]
  edge [
    source 8
    target 33
    weight 4
  ]
  edge [
    source 9
    target 33
    weight 2
  ]
  edge [
    source 13
    target 33
    weight 3
  ]
  edge [
    source 14
    target 32
    weight 3
  ]
  edge [
    source 14
    target 33
    weight 2
  ]
  edge [
    source 15
    target 32
    weight 3
  ]
  edge [
    source 15
    target 33
    weight 4
  ]
  edge [
    source 18
    target 32
    weight 1
  ]
  edge [
    source 18
    target 33
    weight 2
  ]
  edge [
    source 19
    target 33
    weight 1
  ]
  edge [
    source 20
    target 32
    weight 3
  ]
  edge [
    source 20
    target 33
    weight 1
  ]
  edge [
    source 22
    target 32
    weight 2
  ]
  edge [
    source 22
    target 33
    weight 3
  ]
  edge [
    source 23
    target 25
    weight 5
  ]
  edge [
    source 23
    target 27
    weight 4
  ]
  edge [
    source 23
    target 29
    weight 3
  ]
  edge [
    source 23
    target 32
    weight 5
  ]
  edge [
    source 23
    target 33
    weight 4
  ]
  edge [
    source 24
    target 25
    weight 2
  ]
  edge [
    source 24
    target 27
    weight 3
  ]
  edge [
    source 24
    target 31
    weight 2
  ]
  edge [
    source 25
    target 31
    weight 7
  ]
  edge [
    source 26
    target 29
    weight 4
  ]
  edge [
    source 26
    target 33
    weight 2
  ]
  edge [
    source 27
    target 33
    weight 4
  ]
  edge [
    source 28
    target 31
    weight 2
  ]
  edge [
    source 28
    target 33
    weight 2
  ]
  edge [
    source 29
    target 32
    weight 4
  ]
  edge [
    source 29
    target 33
    weight 2
  ]
  edge [
    source 30
    target 32
    weight 3
  ]
  edge [
    source 30
    target 33
    weight 3
  ]
  edge [
    source 31
    target 32
    weight 4
  ]
  edge [
    source 31
    target 33
    weight 4
  ]
  edge [
    source 32
    target 33
    weight 5
  ]
]
