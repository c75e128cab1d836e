import pytest

from tests.session.scripted import User


@pytest.mark.parametrize(
    ("line", "command", "result"),
    [
        ('PRINT "Bad luck"', 'CHANGE "Bad" TO "Good"', 'PRINT "Good luck"'),
        ('PRINT "Bad luck"', "CHANGE Bad TO Good", 'PRINT "Good luck"'),
        ('PRINT "Bad luck"', 'CHANGE "BAD" TO "GOOD"', 'PRINT "GOOD luck"'),
        ('PRINT "BAD LUCK"', "CHANGE BAD TO bad", 'PRINT "bad LUCK"'),
        ('PRINT "Bad, bad"', "CHANGE Bad TO Good", 'PRINT "Good, bad"'),
        ('PRINT "a";"A"', 'CHANGE "a" TO "b"', 'PRINT "b";"A"'),
        ('PRINT "Weg"', "CHANGE Weg TO Straße", 'PRINT "Straße"'),
        ("PRINT “Bad luck”", 'CHANGE "Bad" TO "Good"', "PRINT “Good luck”"),
        ('REM A 5" disk', 'CHANGE disk TO "iPod"', 'REM A 5" iPod'),
        ("REM Bad", 'CHANGE Bad TO "Good"', "REM Good"),
        ("DATA Smith,3", "CHANGE Smith TO McCoy", "DATA McCoy,3"),
        ("DATA Al Smith", 'CHANGE "Smith" TO "McCoy"', "DATA Al McCoy"),
        ("STOP", "CHANGE STOP TO rem Not yet", "REM Not yet"),
        ("PRINT X", 'change x to "Hi";n$', 'PRINT "Hi";N$'),
        ('print "Hi";x', "CHANGE X TO Y", 'print "Hi";y'),
        ('PRINT "HELLO WORD"', "change word to world", 'PRINT "HELLO WORLD"'),
        ('PRINT "Bad luck"', "CHANGE BAD TO GOOD", 'PRINT "Good luck"'),
    ],
)
def test_typed_prose_stays_as_typed_unless_the_typist_paid_case_no_mind(line, command, result):
    user = User()
    user.type(f"10 {line}", command)
    assert user.listing == [f"10 {result}"]


@pytest.mark.parametrize(
    ("line", "command", "result"),
    [
        ('PRINT "BAD LUCK"', "CHANGE BAD TO GOOD", 'PRINT "GOOD LUCK"'),
        ('PRINT "Bad luck"', 'CHANGE "BAD" TO "VERY GOOD"', 'PRINT "Very good luck"'),
        ('PRINT "Bad luck"', "CHANGE LUCK TO MOVE", 'PRINT "Bad move"'),
        ('PRINT "Press STOP now"', "CHANGE STOP TO GO", 'PRINT "Press GO now"'),
        ('PRINT "Guess The Number"', 'CHANGE NUMBER TO "SECRET WORD"', 'PRINT "Guess The Secret Word"'),
        ('PRINT "Bad luck"', 'CHANGE "BAD LUCK" TO "NOW I WIN"', 'PRINT "Now I win"'),
        ('PRINT "Now I win"', "CHANGE I TO YOU", 'PRINT "Now you win"'),
        ('PRINT "Ha! I win"', "CHANGE I TO YOU", 'PRINT "Ha! You win"'),
        ('PRINT "You have 3 tries"', "CHANGE 3 TO NO", 'PRINT "You have no tries"'),
        ('IF A$="y" THEN 10', 'CHANGE "Y" TO "N"', 'IF A$="n" THEN 10'),
        ('IF A$="Y" THEN 10', 'CHANGE "Y" TO "YES"', 'IF A$="YES" THEN 10'),
        ("REM add them up", "CHANGE ADD TO SUM", "REM sum them up"),
        ("DATA Smith,Li", "CHANGE SMITH TO JONES", "DATA Jones,Li"),
        ("PRINT X", 'CHANGE X TO "HELLO"', 'PRINT "HELLO"'),
        ('PRINT "Sum";X', "CHANGE X TO TOTAL", 'PRINT "Sum";TOTAL'),
    ],
)
def test_spoken_prose_takes_the_case_of_what_it_replaces(line, command, result):
    user = User()
    user.type(f"10 {line}")
    user.say(command)
    assert user.listing == [f"10 {result}"]
