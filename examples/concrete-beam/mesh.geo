// A beam of 1200 x 100 x 200 mm in cubes of 25 mm.
// mesh.inp is the output of "gmsh -3 mesh.geo -o mesh.inp", with node sets added by their coordinates.
Point(1) = {0, 0, 0};
edge[] = Extrude {0, 100, 0} {Point{1}; Layers{4};};
end[] = Extrude {0, 0, 200} {Curve{edge[1]}; Layers{8}; Recombine;};
beam[] = Extrude {1200, 0, 0} {Surface{end[1]}; Layers{48}; Recombine;};
Physical Volume("BEAM") = {beam[1]};
