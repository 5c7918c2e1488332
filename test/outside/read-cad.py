"""Prints what gmsh's OpenCASCADE finds in a STEP file, or ezdxf in a DXF file, as JSON."""
import json
import math
import sys


def step(path):
    import gmsh

    gmsh.initialize([])
    gmsh.option.setNumber("General.Terminal", 0)
    model = gmsh.model
    model.occ.importShapes(path, highestDimOnly=False)
    model.occ.synchronize()
    solids, faces = model.getEntities(3), model.getEntities(2)
    uses = {}
    for face in faces:
        for _, edge in model.getBoundary([face], combined=False, oriented=False):
            uses[abs(edge)] = uses.get(abs(edge), 0) + 1
    return {
        "volumes": [model.occ.getMass(*solid) for solid in solids],
        "faces": len(faces),
        "looseFaces": len(faces) - len(model.getBoundary(solids, combined=False, oriented=False)),
        "openEdges": sum(count != 2 for count in uses.values()),
        "cylinders": [
            {"area": model.occ.getMass(*face), "centre": list(model.occ.getCenterOfMass(*face))}
            for face in faces
            if model.getType(*face) == "Cylinder"
        ],
    }


def dxf(path):
    import ezdxf
    import ezdxf.path

    document = ezdxf.readfile(path)
    outlines = []
    for entity in document.modelspace():
        curve = ezdxf.path.make_path(entity)
        points = list(curve.flattening(1e-4))
        area = math.fsum(a.x * b.y - a.y * b.x for a, b in zip(points, points[1:])) / 2
        radius = entity.dxf.radius if entity.dxftype() == "CIRCLE" else None
        outlines.append({"isClosed": curve.is_closed, "area": abs(area), "radius": radius})
    return {"unit": document.units, "faults": len(document.audit().errors), "outlines": outlines}


with open("found.json", "w") as found:
    json.dump((dxf if sys.argv[1].endswith(".dxf") else step)(sys.argv[1]), found)
