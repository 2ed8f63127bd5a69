from math import sin, cos, sqrt
# tp3 kevin et theo

def J(x,y):
    return x*x+1.5*y*y-5*sin(2*x+y)+5*sin(x-y)
def dJ(x,y):
    return 2*x-10*cos(2*x+y)+5*cos(x-y), 3*y-5*cos(2*x+y)-5*cos(x-y)

def descente(x,y,pas,eps,N):
    n=0
    d=1e9
    while d>eps and n<N:
        gx,gy=dJ(x,y)
        x=x-pas*gx
        y=y-pas*gy
        d=pas*sqrt(gx**2+gy**2)
        n+=1
    return x,y,n,d<=eps

r=descente(-1,-1,0.03,1e-6,1000)
print(r, J(r[0],r[1]))
# le minimum global de J est en (-1.95, -0.46) et il vaut -5.56
# on a pas eu le temps de faire newton ni les courbes
