graph [
  directed 0
  node [
    id 0
    kind "reservoir"
    head 80
    label "Lake"
    x 0.0
    y 1100.0
  ]
  node [
    id 1
    kind "tank"
    elevation 60
    initial_level 4
    min_level 1
    max_level 6
    diameter 12
    min_volume 0
    label "Tower"
    x 1800.0
    y 1800.0
  ]
  node [
    id 2
    kind "junction"
    elevation 20
    demand 0
    label "Works"
    x 450.0
    y 950.0
  ]
  node [
    id 3
    kind "junction"
    elevation 18
    demand 2
    label "Bridge"
    x 900.0
    y 900.0
  ]
  node [
    id 4
    kind "junction"
    elevation 15
    demand 14
    label "Market"
    x 1250.0
    y 550.0
  ]
  node [
    id 5
    kind "junction"
    elevation 17
    demand 8
    label "Church"
    x 1350.0
    y 1150.0
  ]
  node [
    id 6
    kind "junction"
    elevation 12
    demand 6
    label "Mill"
    x 1750.0
    y 350.0
  ]
  node [
    id 7
    kind "junction"
    elevation 14
    demand 9
    label "Station"
    x 2200.0
    y 750.0
  ]
  node [
    id 8
    kind "junction"
    elevation 19
    demand 5
    label "School"
    x 1900.0
    y 1150.0
  ]
  node [
    id 9
    kind "junction"
    elevation 35
    demand 4
    label "Hill"
    x 1500.0
    y 1650.0
  ]
  node [
    id 10
    kind "junction"
    elevation 22
    demand 7
    label "Clinic"
    x 2250.0
    y 1500.0
  ]
  node [
    id 11
    kind "junction"
    elevation 4
    demand 11
    label "Harbour"
    x 2100.0
    y -50.0
  ]
  node [
    id 12
    kind "junction"
    elevation 3
    demand 6
    label "Docks"
    x 2550.0
    y 0.0
  ]
  node [
    id 13
    kind "junction"
    elevation 9
    demand 1
    label "Light"
    x 2900.0
    y 150.0
  ]
  edge [
    source 0
    target 2
    id "P1"
    kind "pipe"
    status "open"
    length 500
    diameter 400
    roughness 120
  ]
  edge [
    source 2
    target 3
    id "P2"
    kind "pipe"
    status "open"
    length 450
    diameter 400
    roughness 120
  ]
  edge [
    source 3
    target 4
    id "P3"
    kind "pipe"
    status "open"
    length 500
    diameter 300
    roughness 120
  ]
  edge [
    source 3
    target 5
    id "P4"
    kind "pipe"
    status "open"
    length 550
    diameter 300
    roughness 120
  ]
  edge [
    source 4
    target 5
    id "P5"
    kind "pipe"
    status "open"
    length 600
    diameter 200
    roughness 120
  ]
  edge [
    source 4
    target 6
    id "P6"
    kind "pipe"
    status "open"
    length 550
    diameter 200
    roughness 120
  ]
  edge [
    source 6
    target 7
    id "P7"
    kind "pipe"
    status "open"
    length 650
    diameter 200
    roughness 120
  ]
  edge [
    source 7
    target 8
    id "P8"
    kind "pipe"
    status "open"
    length 550
    diameter 200
    roughness 120
  ]
  edge [
    source 8
    target 5
    id "P9"
    kind "pipe"
    status "open"
    length 550
    diameter 200
    roughness 120
  ]
  edge [
    source 5
    target 9
    id "P10"
    kind "pipe"
    status "open"
    length 550
    diameter 250
    roughness 120
  ]
  edge [
    source 9
    target 1
    id "P11"
    kind "pipe"
    status "open"
    length 350
    diameter 250
    roughness 120
  ]
  edge [
    source 8
    target 10
    id "P12"
    kind "pipe"
    status "open"
    length 500
    diameter 150
    roughness 120
  ]
  edge [
    source 6
    target 11
    id "P13"
    kind "pipe"
    status "open"
    length 550
    diameter 150
    roughness 120
  ]
  edge [
    source 11
    target 12
    id "P14"
    kind "pipe"
    status "open"
    length 450
    diameter 150
    roughness 120
  ]
  edge [
    source 12
    target 13
    id "P15"
    kind "pipe"
    status "open"
    length 400
    diameter 100
    roughness 120
  ]
]
