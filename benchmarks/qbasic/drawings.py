"""Small programs that draw or play, made from a seed."""

import random
from collections.abc import Callable

SIZES = {1: (320, 200, 4), 2: (640, 200, 2), 7: (320, 200, 16), 8: (640, 200, 16), 9: (640, 350, 16)}


class Artist:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.mode = self.random.choice([*SIZES])
        self.width, self.height, self.colors = SIZES[self.mode]
        self.between, self.either = self.random.randint, lambda *choices: self.random.choice(choices)

    def point(self, margin: int = 0) -> str:
        x, y = (self.between(margin, size - 1 - margin) for size in (self.width, self.height))
        return f"({x},{y})"

    def step(self) -> str:
        return f"STEP({self.between(-20, 20)},{self.between(-20, 20)})"

    def color(self) -> int:
        return self.between(1, self.colors - 1)

    def points(self) -> str:
        fraction = f"({self.between(0, 1200) / 4},{self.between(0, 700) / 4})"
        place = self.either(self.point(-20), self.step(), fraction)
        return f"{self.either('PSET', 'PRESET')} {place}{self.either('', f',{self.between(0, 20)}')}"

    def lines(self) -> str:
        corners = self.either(
            f"{self.point()}-{self.point()}", f"-{self.point()}", f"{self.point(20)}-{self.step()}"
        )
        return f"LINE {corners},{self.color()}{self.either('', '', f',,{self.between(1, 32767)}')}"

    def lines_off_the_screen(self) -> str:
        return f"LINE {self.point(-100)}-{self.point(-100)},{self.color()}"

    def boxes(self) -> str:
        shape = self.either("B", "BF", f"B,{self.between(1, 32767)}")
        return f"LINE {self.point()}-{self.point()},{self.color()},{shape}"

    def circles(self) -> str:
        aspect = self.either("", ",,,1", f",,,{self.between(1, 40) / 10}")
        return f"CIRCLE {self.point()},{self.between(0, 90)},{self.color()}{aspect}"

    def arcs(self, signs: tuple[int, ...] = (1,)) -> str:
        start, end = (self.either(*signs) * self.between(1, 628) / 100 for _ in range(2))
        aspect = self.either("", ",1", ",2")
        return f"CIRCLE {self.point(30)},{self.between(5, 80)},{self.color()},{start},{end}{aspect}"

    def sectors(self) -> str:
        return self.arcs((-1, -1, 1))

    def fills(self) -> str:
        centre, border = self.point(10), self.color()
        tile = "+".join(f"CHR$({self.between(1, 255)})" for _ in range(self.either(4, 8)))
        paint = f"PAINT {centre},{self.either(border, self.color(), tile)},{border}"
        return f"CIRCLE {centre},{self.between(5, 40)},{border}:{paint}"

    def turtles(self) -> str:
        moves = (
            self.either(
                f"{self.either('', '', 'B', 'N')}{self.either(*'UDLREFGH')}{self.between(1, 12)}",
                f"M{self.between(-12, 12):+},{self.between(-12, 12)}",
                self.either(f"C{self.color()}", f"S{self.between(2, 7)}", f"A{self.between(0, 3)}"),
                self.either(f"TA{self.between(-360, 360)}", "R=N;", "XA$;"),
            )
            for _ in range(8)
        )
        return f'N=7:A$="E3F3":DRAW "BM{self.point(70)[1:-1]} {" ".join(moves)}"'

    def sprites(self) -> str:
        array, x, y = self.either("A%", "B", "C#"), self.between(30, 200), self.between(30, 150)
        get = f"GET ({x},{y})-({x + self.between(0, 20)},{y + self.between(0, 20)}),{array}"
        put = f"PUT {self.point(25)},{array}{self.either('', ',PSET', ',PRESET', ',AND', ',OR', ',XOR')}"
        return f"{self.boxes()}:CIRCLE ({x},{y}),9:{get}:{put}"

    def views(self) -> str:
        x, y = self.between(5, 100), self.between(5, 60)
        corners = f"({x},{y})-({x + self.between(50, 200)},{y + self.between(50, 130)})"
        view = f"VIEW {self.either('', 'SCREEN ')}{corners},{self.color()},{self.color()}"
        return f"{view}:{self.circles()}:{self.lines()}:{self.points()}"

    def windows(self) -> str:
        size = self.either(1, 10, 1000)
        one, other, centre = (
            f"({self.between(-99, 99) * size / 100},{self.between(-99, 99) * size / 100})" for _ in range(3)
        )
        window = f"WINDOW {self.either('', 'SCREEN ')}({-size},{-size})-({size},{size})"
        return f"{window}:LINE {one}-{other},{self.color()}:CIRCLE {centre},{size / 5}"

    def tune(self) -> str:
        """Short enough for PC-BASIC's queue, so that it need not wait."""
        commands = (
            self.either(
                self.either(*"CDEFGAB", "C#", "E-", "F+", "B-") + self.either("", "", "8", "2.", "16", "4.."),
                self.either(*"CDEFGAB", f"N{self.between(0, 84)}", f"P{self.between(1, 64)}"),
                self.either(f"O{self.between(0, 6)}", "<", ">", "ML", "MN", "MS"),
                self.either(f"T{self.between(32, 255)}", f"L{self.between(1, 64)}", "L=N;", "XA$;"),
            )
            for _ in range(10)
        )
        sound = f"SOUND {self.between(37, 5000)},{self.between(1, 40)}"
        return f'10 N=8:A$="G"\n20 PLAY "MB {" ".join(commands)}"\n30 {sound}'


TOPICS: list[Callable[[Artist], str]] = [
    Artist.points, Artist.lines, Artist.lines_off_the_screen, Artist.boxes, Artist.circles, Artist.arcs,
    Artist.sectors, Artist.fills, Artist.turtles, Artist.sprites, Artist.views, Artist.windows,
]  # fmt: skip


def drawing(seed: int) -> tuple[str, str]:
    """A topic and a program."""
    artist, topic = Artist(seed), TOPICS[seed % len(TOPICS)]
    lines = [f"SCREEN {artist.mode}:DIM A%(200),B(100),C#(50)", *(topic(artist) for _ in range(5))]
    return topic.__name__.replace("_", " "), "\n".join(f"{10 * n} {line}" for n, line in enumerate(lines, 1))
