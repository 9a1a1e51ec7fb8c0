"""Draws field.svg, one field of sensors under both engines: field.py KECM > field.svg"""

import json
import random
import subprocess
import sys

SIDE = 400
generator = random.Random(3)
POINTS = [(generator.randrange(SIDE), generator.randrange(SIDE)) for _ in range(400)]


def panel(left: int, title: str, colour: str, arguments: str) -> str:
    sites = "id,x,y\n" + "".join(f"{i},{x},{y}\n" for i, (x, y) in enumerate(POINTS))
    command = [sys.argv[1], *arguments.split(), "-", "-k", "2", "--radius", "50", "--json"]
    report = json.loads(subprocess.check_output(command, input=sites, text=True))
    ends = [(POINTS[int(link["u"])], POINTS[int(link["v"])]) for link in report["added"]]
    lines = "".join(f"M{u[0]} {u[1]}L{v[0]} {v[1]}" for u, v in ends)
    dots = "".join(f"M{x} {y}h.1" for x, y in POINTS)
    return (
        f'<g transform="translate({left} 44)" stroke-linecap="round">\n'
        f'<text y="-18">{title}: {len(ends)} links, cost {report["cost"]:,.0f}</text>\n'
        f'<path d="{lines}" stroke="{colour}" stroke-width="1.5"/>\n'
        f'<path d="{dots}" stroke="#222" stroke-width="3.5"/>\n</g>'
    )


print('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 880 464" font-family="sans-serif">')
print('<rect width="880" height="464" fill="white"/>')
print(panel(20, "kecm_graph", "#D55E00", "repair"))
print(panel(460, "kecm_spanner, stretch 5", "#0072B2", "spanner"))
print("</svg>")
