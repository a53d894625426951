"""The examples. They install as `rfreport.examples`, so that the app can offer them."""
