graph [
  directed 0
  node [
    id 0
    label "Westhaven"
    lon -31.9
    lat 45.3
  ]
  node [
    id 1
    label "Gullport"
    lon -31.4
    lat 46.3
  ]
  node [
    id 2
    label "Northcliff"
    lon -30.2
    lat 46.9
  ]
  node [
    id 3
    label "Ravensby"
    lon -28.7
    lat 47.0
  ]
  node [
    id 4
    label "Highmoor"
    lon -27.2
    lat 46.8
  ]
  node [
    id 5
    label "Eastwick"
    lon -25.6
    lat 46.5
  ]
  node [
    id 6
    label "Farpoint"
    lon -24.5
    lat 45.7
  ]
  node [
    id 7
    label "Saltmarsh"
    lon -25.1
    lat 44.7
  ]
  node [
    id 8
    label "Oysterby"
    lon -26.4
    lat 44.0
  ]
  node [
    id 9
    label "Southgate"
    lon -28.0
    lat 43.8
  ]
  node [
    id 10
    label "Redsand"
    lon -29.6
    lat 43.9
  ]
  node [
    id 11
    label "Kelpford"
    lon -31.1
    lat 44.3
  ]
  node [
    id 12
    label "Millbrook"
    lon -30.3
    lat 45.5
  ]
  node [
    id 13
    label "Ashdown"
    lon -29.2
    lat 46.1
  ]
  node [
    id 14
    label "Kingsmead"
    lon -28.3
    lat 45.35
  ]
  node [
    id 15
    label "Stonebridge"
    lon -27.2
    lat 45.9
  ]
  node [
    id 16
    label "Larkfield"
    lon -26.1
    lat 45.4
  ]
  node [
    id 17
    label "Elmstead"
    lon -27.2
    lat 44.7
  ]
  node [
    id 18
    label "Foxhollow"
    lon -29.4
    lat 44.75
  ]
  edge [
    source 0
    target 1
  ]
  edge [
    source 1
    target 2
  ]
  edge [
    source 2
    target 3
  ]
  edge [
    source 3
    target 4
  ]
  edge [
    source 4
    target 5
  ]
  edge [
    source 5
    target 6
  ]
  edge [
    source 6
    target 7
  ]
  edge [
    source 7
    target 8
  ]
  edge [
    source 8
    target 9
  ]
  edge [
    source 9
    target 10
  ]
  edge [
    source 10
    target 11
  ]
  edge [
    source 0
    target 11
  ]
  edge [
    source 0
    target 12
  ]
  edge [
    source 12
    target 13
  ]
  edge [
    source 3
    target 13
  ]
  edge [
    source 13
    target 14
  ]
  edge [
    source 14
    target 15
  ]
  edge [
    source 4
    target 15
  ]
  edge [
    source 15
    target 16
  ]
  edge [
    source 7
    target 16
  ]
  edge [
    source 14
    target 17
  ]
  edge [
    source 9
    target 17
  ]
  edge [
    source 14
    target 18
  ]
  edge [
    source 10
    target 18
  ]
  edge [
    source 12
    target 14
  ]
  edge [
    source 16
    target 17
  ]
  edge [
    source 13
    target 15
  ]
  edge [
    source 3
    target 15
  ]
  edge [
    source 12
    target 18
  ]
  edge [
    source 17
    target 18
  ]
  edge [
    source 15
    target 17
  ]
  edge [
    source 7
    target 17
  ]
]
