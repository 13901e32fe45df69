Creator "a test"
graph [
  directed 1 # comment
  node [ id 1 label "Zoë" gid 4 graphics [ fill "#FF0000" ] ]
  node [ id 2 label "b" ] node [ id 3 label "c" ] node [ id 4 label "X" isGroup 1 ]
  edge [ source 1 target 2 value 1.5 ]
  edge [ source 1 target 3 ]
]
