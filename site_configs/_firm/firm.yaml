# Values shared by all of one firm's exhibits.
prepared_by: Example RF Consulting LLC
logo: logo.svg
letterhead:
  - Example RF Consulting LLC
  - 100 Example Street, Suite 4, Anytown, NE 68000
  - (202) 555-0175 · rf.example.com
certification: >
  This analysis was prepared by me or under my direction, and is complete and accurate to the best of
  my knowledge.
